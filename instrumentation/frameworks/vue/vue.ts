import type { Detection } from '../../../core/protocol/detection.ts';
import { discoveryOf } from '../../recorder/discovery.ts';
import type { Framework } from '../../recorder/framework.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { followQueryClient } from '../tanstack-query/follow-client.ts';
import { isQueryClient } from '../tanstack-query/query-client.ts';
import { type App, type Instance, listenToVue } from './apps.ts';
import { behindElement } from './behind.ts';
import { type ComponentFinder, findComponents } from './find-components.ts';
import { findPiniaStores, isPinia } from './find-pinia.ts';
import type { MirroredStore } from './places.ts';
import { type CreateEffect, effectsLike, shieldWith } from './reactivity.ts';

const SUPPORTED = /^3\.[345]\./;

/** Weakly, since some apps make another for each dialog. */
const apps = new Set<WeakRef<App>>();
const stores = new Set<MirroredStore>();
let development = false;
let components: ComponentFinder | undefined;
let latest: Instance | undefined;
let shield: (<T>(read: () => T) => T) | undefined;
/** Hands an app's plugins to the running recorder. */
let follow: ((app: App) => void) | undefined;

function detectionOf({ version }: App): Detection {
  if (!development) return { name: 'Vue', version, verdict: 'production' };
  return { name: 'Vue', version, verdict: SUPPORTED.test(version) ? 'supported' : 'unknown-version' };
}

function learnEffects(createEffect: CreateEffect | undefined): void {
  shield ??= createEffect && shieldWith(createEffect);
}

function followPlugins(recorder: Recorder): (app: App) => void {
  const followed = new WeakSet<object>();
  return ({ _context: { provides } }) => {
    for (const provided of Reflect.ownKeys(provides).map((key) => provides[key])) {
      if (followed.has(provided as object)) continue;
      if (isQueryClient(provided)) recorder.onStop(followQueryClient(recorder, provided));
      else if (discoveryOf(recorder) && isPinia(provided)) findPiniaStores(recorder, provided, stores, learnEffects);
      else continue;
      followed.add(provided);
    }
  };
}

function followAll(): void {
  for (const known of apps) {
    const app = known.deref();
    if (app) follow?.(app);
    else apps.delete(known);
  }
}

export const vue: Framework = {
  name: 'Vue',
  watch(lookout) {
    const mounted = new WeakMap<App, boolean>();
    /** Tells whether the app is one to follow. */
    function meet(app: App): boolean {
      const detection = detectionOf(app);
      lookout.detected(detection);
      if (detection.verdict !== 'supported') return false;
      apps.add(new WeakRef(app));
      follow?.(app);
      return true;
    }
    listenToVue({
      loaded() {
        // An app may send requests before it has a root. What is recorded stays hidden unless its version proves known.
        if (!development) lookout.detected({ name: 'Vue', verdict: 'supported' });
        development = true;
      },
      tooOld: () => lookout.detected({ name: 'Vue', verdict: 'unknown-version' }),
      installing: meet,
      running(instance) {
        const { app } = instance.appContext;
        if (!shield) latest = instance;
        if (!app) return;
        if (!mounted.has(app)) {
          mounted.set(app, meet(app));
          if (mounted.get(app)) lookout.rendered();
        }
        if (mounted.get(app)) components?.meet(instance);
      },
    });
  },
  trace(recorder) {
    follow = followPlugins(recorder);
    recorder.onStop(() => (follow = undefined));
  },
  find(recorder) {
    components = findComponents(recorder, stores);
    recorder.onStop(() => (components = undefined));
    followAll();
  },
  behind: (element) => behindElement(element, stores, components),
  untracked(read) {
    // Any effect shows the class: a component's render, or a watcher that its setup has made.
    for (let instance = latest; instance && !shield; instance = instance.parent ?? undefined)
      learnEffects(effectsLike(instance.effect ?? instance.scope.effects[0], instance.scope));
    if (shield) latest = undefined;
    return shield ? shield(read) : read();
  },
};
