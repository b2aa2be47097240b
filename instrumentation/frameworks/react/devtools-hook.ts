import { beneathZone, guarded } from '../../recorder/unseen.ts';
import { wrapper } from '../../recorder/wrap.ts';
import { assign } from '../found/on-assigned.ts';
import type { Fiber, FiberRoot } from './fiber.ts';

const HOOK = '__REACT_DEVTOOLS_GLOBAL_HOOK__';

/** What a renderer such as react-dom tells the hook of itself. */
export interface Renderer {
  /** 1 in a development build. */
  bundleType?: number;
  version?: string;
  reconcilerVersion?: string;
  rendererPackageName?: string;
  currentDispatcherRef?: object;
  getCurrentFiber?(): Fiber | null;
}

export interface HookListener {
  injected(renderer: Renderer): void;
  /** The app has called `root.render`. */
  scheduled(root: FiberRoot): void;
  committed(root: FiberRoot): void;
  unmounted(fiber: Fiber): void;
  /** A commit's passive effects have run. */
  flushed(): void;
}

interface DevtoolsHook {
  renderers?: Map<number, Renderer>;
  [member: string]: unknown;
}

const NAMES = [
  'inject',
  'onScheduleFiberRoot',
  'onCommitFiberRoot',
  'onCommitFiberUnmount',
  'onPostCommitFiberRoot',
] as const;

/** The least that React and Fast Refresh expect. Without `checkDCE`, React still recommends its DevTools. */
function bareHook(): DevtoolsHook {
  const renderers = new Map<number, Renderer>();
  const ignore = (): void => undefined;
  return {
    renderers,
    supportsFiber: true,
    inject: (renderer: Renderer) => renderers.set(renderers.size + 1, renderer).size,
    onScheduleFiberRoot: ignore,
    onCommitFiberRoot: ignore,
    onCommitFiberUnmount: ignore,
  };
}

function join(hook: DevtoolsHook, { injected, scheduled, committed, unmounted, flushed }: HookListener): void {
  const heard: Record<(typeof NAMES)[number], (...args: never[]) => void> = {
    inject: injected,
    onScheduleFiberRoot: (_id, root: FiberRoot) => scheduled(root),
    onCommitFiberRoot: (_id, root: FiberRoot) => committed(root),
    onPostCommitFiberRoot: flushed,
    onCommitFiberUnmount: (_id, fiber: Fiber) => unmounted(fiber),
  };
  for (const name of NAMES) {
    const theirs = hook[name] as ((...args: unknown[]) => unknown) | undefined;
    hook[name] = function (this: unknown, ...args: never[]) {
      guarded(() => heard[name](...args));
      return theirs?.apply(this, args);
    };
  }
  hook.renderers?.forEach?.((renderer) => injected(renderer));
}

/** Calls back if the code that is running now goes on to define the hook. */
function onceDefined(callback: () => void): void {
  const undo: (() => void)[] = [];
  const unwrap = (): void => undo.splice(0).forEach((step) => step());
  wrapper((step) => undo.push(step))(Object, 'defineProperty', (call, [owner, name]) => {
    const result = call();
    if (owner === window && name === HOOK) {
      unwrap();
      guarded(callback);
    }
    return result;
  });
  beneathZone(globalThis, 'queueMicrotask')(unwrap);
}

/**
 * Listens on the hook through which React speaks to its DevTools.
 *
 * Those DevTools do not install if `window` has a hook of its own. So ours is on `Window.prototype`, where React finds
 * it and they do not. Their question to `hasOwnProperty` tells us that theirs is coming, and we then join that one.
 */
export function listenToReact(listener: HookListener): void {
  const joined = new WeakSet<object>();
  function joinPresent(): void {
    const hook = (window as unknown as Record<string, DevtoolsHook | undefined>)[HOOK];
    if (typeof hook !== 'object' || !hook || joined.has(hook)) return;
    joined.add(hook);
    join(hook, listener);
  }
  if (HOOK in window) return joinPresent();

  const ours = bareHook();
  Object.defineProperty(Window.prototype, HOOK, {
    configurable: true,
    get: () => ours,
    set(hook: unknown) {
      assign(window, HOOK, hook);
      guarded(joinPresent);
    },
  });
  joinPresent();

  const { inject } = ours;
  const asked = {
    hasOwnProperty(this: unknown, name: PropertyKey): boolean {
      if (name === HOOK && !Object.hasOwn(window, HOOK)) {
        // Fast Refresh has patched ours. Without us it would have made its own, and theirs must not replace it.
        if (ours['inject'] !== inject) assign(window, HOOK, ours);
        else onceDefined(joinPresent);
      }
      return Object.prototype.hasOwnProperty.call(this ?? window, name);
    },
  };
  Object.defineProperty(Window.prototype, 'hasOwnProperty', {
    configurable: true,
    writable: true,
    value: asked.hasOwnProperty,
  });
}
