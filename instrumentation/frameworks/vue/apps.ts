import { beneathZone, guarded } from '../../recorder/unseen.ts';
import { onAssigned } from '../found/on-assigned.ts';
import type { Effect, Scope } from './reactivity.ts';

export interface App {
  version: string;
  _context: { provides: Record<PropertyKey, unknown> };
}

export interface Instance {
  type: { name?: string; __name?: string; __file?: string; __hmrId?: string; methods?: Record<string, unknown> };
  parent: Instance | null;
  appContext: { app: App | null; provides: Record<PropertyKey, unknown> };
  data: Record<string, unknown>;
  devtoolsRawSetupState?: Record<string, unknown>;
  render?: object | null;
  bm?: (() => void)[] | null;
  scope: Scope;
  /** Its render's. Absent until that has begun. */
  effect?: Effect | null;
  subTree?: { el?: unknown };
}

export interface VueListener {
  /** A development build of 3.3 or later is loading. Its version is not known until it has an app. */
  loaded(): void;
  /** It is older than 3.3, and tells nobody of its components. */
  tooOld(): void;
  /** A component is being set up, or runs a lifecycle hook. */
  running(instance: Instance): void;
  /** A plugin such as Pinia is being installed in an app, which has not mounted yet. */
  installing(app: App): void;
}

interface PluginHooks {
  /** Unlike a hook's own listeners, these are called at once. */
  beforeEach?(listener: (call: { name: string; args: { app?: App }[] }) => void): void;
}

function onPushed<Item>(list: Item[], callback: (item: Item) => void): void {
  const { push } = list;
  Object.defineProperty(list, 'push', {
    configurable: true,
    writable: true,
    value(...added: Item[]) {
      for (const item of added) guarded(() => callback(item));
      return push.apply(list, added);
    },
  });
}

/**
 * Hears of Vue through what its copies on a page share. Vue's DevTools hook is left alone: whoever holds that
 * changes what Vue and its DevTools do, and it tells of an app only after its first render.
 */
export function listenToVue(listener: VueListener): void {
  const shared = globalThis as { __VUE_INSTANCE_SETTERS__?: ((instance: Instance | null) => void)[] };
  const setters = (shared.__VUE_INSTANCE_SETTERS__ ??= []);
  const ours = (instance: Instance | null): void => void (instance && guarded(() => listener.running(instance)));
  setters.push(ours);

  onAssigned(globalThis, '__VUE_HMR_RUNTIME__', () => {
    if (setters.length > 1) return listener.loaded();
    onPushed(setters, listener.loaded);
    beneathZone(globalThis, 'queueMicrotask')(() => setters.length === 1 && listener.tooOld());
  });

  // Pinia announces itself to the hooks of @vue/devtools-api, or in version 6 of that to a list.
  const announced = (plugin?: { app?: App }): void => guarded(() => plugin?.app && listener.installing(plugin.app));
  onAssigned<PluginHooks>(globalThis, '__VUE_DEVTOOLS_HOOK', (hooks) =>
    hooks.beforeEach?.(({ name, args }) => name === 'devtools-plugin:setup' && args.forEach(announced)),
  );
  onAssigned<{ pluginDescriptor?: { app?: App } }[]>(globalThis, '__VUE_DEVTOOLS_PLUGINS__', (plugins) =>
    onPushed(plugins, ({ pluginDescriptor }) => announced(pluginDescriptor)),
  );
}
