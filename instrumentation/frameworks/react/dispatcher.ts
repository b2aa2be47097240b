import { lacks } from '../found/lacks.ts';
import type { Renderer } from './devtools-hook.ts';
import type { Fiber } from './fiber.ts';

/** One of React's hooks, as a component calls it. None of those that Stellar meets takes more than three arguments. */
export type HookCall = (first: unknown, second: unknown, third: unknown) => unknown;

/** Stands in for a hook in the component that is rendering. It must not throw, unless `hook` does. */
export type Interceptor = (fiber: Fiber, hook: HookCall, first: unknown, second: unknown, third: unknown) => unknown;

export const INTERCEPTED = ['useState', 'useReducer', 'useSyncExternalStore'] as const;
export type Interceptors = Partial<Record<(typeof INTERCEPTED)[number], Interceptor>>;

type Dispatcher = Record<string, HookCall | undefined>;

/** Those that are in force. Each recorder adds its own, and takes them away when it stops. */
export const interceptors: Interceptors = {};

const renderers: Renderer[] = [];
const patched = new WeakSet<object>();

function renderingFiber(): Fiber | undefined {
  for (const renderer of renderers) {
    const fiber = renderer.getCurrentFiber?.();
    if (fiber) return fiber;
  }
  return undefined;
}

function patch(dispatcher: Dispatcher): void {
  patched.add(dispatcher);
  for (const name of INTERCEPTED) {
    const hook = dispatcher[name]?.bind(dispatcher);
    if (!hook) continue;
    // The computed key gives the function the hook's name, by which `hookCallers` finds it in a stack.
    Object.assign(dispatcher, {
      [name](first: unknown, second: unknown, third: unknown) {
        const interceptor = interceptors[name];
        const fiber = interceptor && renderingFiber();
        return fiber ? interceptor(fiber, hook, first, second, third) : hook(first, second, third);
      },
    });
  }
}

/**
 * React has several tables of hooks, for mounting, updating and so on, and puts the right one in one shared place
 * before each component runs. This patches each table the first time that it is put there.
 */
export function interceptHooks(renderer: Renderer): void {
  if (renderers.includes(renderer)) return;
  const place = renderer.currentDispatcherRef ?? {};
  const key = 'H' in place ? 'H' : 'current';
  const before = Object.getOwnPropertyDescriptor(place, key);
  if (!before?.configurable || !renderer.getCurrentFiber)
    return lacks('React', 'dispatcher', "Components' state is not recorded");
  renderers.push(renderer);
  if (patched.has(place)) return;
  patched.add(place);

  let current = before.value as Dispatcher | null;
  Object.defineProperty(place, key, {
    configurable: true,
    enumerable: true,
    get: before.get ?? (() => current),
    set(dispatcher: Dispatcher | null) {
      // React's DevTools put a table of their own here to inspect a component, when React is not rendering.
      if (dispatcher && !patched.has(dispatcher) && renderingFiber()) patch(dispatcher);
      current = dispatcher;
      before.set?.call(place, dispatcher);
    },
  });
}
