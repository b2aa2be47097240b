import { untracked } from '../../recorder/framework.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { beneathZone, guarded, later } from '../../recorder/unseen.ts';
import { MAX_AT_ONCE } from '../found/crowd.ts';
import { declaredStates } from '../found/declared.ts';
import { lacks } from '../found/lacks.ts';
import type { Instance } from './apps.ts';
import { type ComponentStore, followComponent, type Members } from './component-store.ts';
import { sleepUntilWritten, wakeOwnerOf } from './dormant.ts';
import { isTheApps, stateOfSetup } from './own-state.ts';
import type { MirroredStore } from './places.ts';
import { type CreateEffect, effectsLike, rawOf } from './reactivity.ts';

export interface ComponentFinder {
  /** Call this as a component is set up. */
  meet(instance: Instance): void;
  /** Records the state that a component has at hand from now on, since someone has asked for it. */
  list(instance: Instance): void;
}

/** What the app's declared stores hold, which is to be recorded by their rules alone. */
function declaredParts(recorder: Recorder): Set<unknown> {
  const parts = declaredStates(recorder).flatMap((state) => [state, ...untracked(() => Object.values(rawOf(state)))]);
  return new Set(parts.filter((part) => typeof part === 'object' && part).map(rawOf));
}

const valueIn = (member: object): unknown => (member as { _rawValue?: unknown })._rawValue ?? rawOf(member);

/**
 * Records components' refs, reactive objects and `data`. An instance becomes a store when its state first changes,
 * when it is asked for, or when it is the only one of its kind. State that several have at hand, as from a composable
 * or `inject`, is recorded with the first of them, for as long as any is mounted.
 */
export function findComponents(recorder: Recorder, all: Set<MirroredStore>): ComponentFinder {
  const met = new WeakMap<Instance, Set<ComponentStore>>();
  const dormant = new WeakMap<Instance, () => void>();
  const owners = new WeakMap<object, ComponentStore>();
  const kinds = new WeakMap<object, Set<ComponentStore>>();
  const live = new Set<ComponentStore>();
  /** How many unlisted instances of each kind the running code has written to. */
  const writers = new Map<object, number>();
  let createEffect: CreateEffect | undefined;
  let stopped = false;
  recorder.onStop(() => {
    stopped = true;
    live.forEach((store) => store.end());
  });

  function release(store: ComponentStore, kind: object): void {
    kinds.get(kind)?.delete(store);
    if (!--store.users && live.delete(store)) store.end();
  }

  function isOneOfACrowd(kind: object): boolean {
    if (!writers.size) beneathZone(globalThis, 'queueMicrotask')(() => writers.clear());
    const count = (writers.get(kind) ?? 0) + 1;
    writers.set(kind, count);
    return count > MAX_AT_ONCE;
  }

  function listIfAlone(kind: Set<ComponentStore>): void {
    if (kind.size === 1) kind.forEach((store) => store.list());
  }

  function open(instance: Instance, members: Members, bornIn: Thread | undefined): ComponentStore | undefined {
    createEffect ??= effectsLike(instance.effect ?? undefined, instance.scope);
    if (!createEffect) return void lacks('Vue', 'effect class', "Components' state is not recorded");
    const store = followComponent(recorder, instance, members, {
      createEffect,
      all,
      bornIn,
      isOneOfACrowd: () => isOneOfACrowd(instance.type),
    });
    for (const member of Object.values(members)) owners.set(member, store);
    live.add(store);
    const kind = kinds.get(instance.type) ?? new Set();
    kinds.set(instance.type, kind.add(store));
    if (kind.size === 1) later(() => listIfAlone(kind));
    return store;
  }

  function follow(instance: Instance, used: Set<ComponentStore>): void {
    const state = stateOfSetup(instance);
    const hasData = rawOf(instance.data) !== instance.data;
    if (stopped || (!state.length && !hasData)) return;
    const declared = declaredParts(recorder);
    const members: Members = {};
    for (const [name, member] of state) {
      wakeOwnerOf(member);
      const owner = owners.get(member);
      if (owner && live.has(owner)) used.add(owner);
      else if (!declared.has(valueIn(member))) members[name] = member;
    }
    for (const owner of used) owner.users++;
    const hasOwn = hasData ? !declared.has(rawOf(instance.data)) : Object.keys(members).length > 0;
    const bornIn = recorder.causes.now();
    let unmounted = false;
    function begin(): void {
      const own = unmounted || stopped ? undefined : open(instance, members, bornIn);
      if (own) used.add(own);
    }
    const isInALongList = (kinds.get(instance.type)?.size ?? 0) >= MAX_AT_ONCE;
    const wake = hasOwn && !hasData && isInALongList ? sleepUntilWritten(members, () => guarded(begin)) : undefined;
    if (wake) dormant.set(instance, wake);
    else if (hasOwn) begin();
    instance.scope.cleanups.push(() => {
      unmounted = true;
      guarded(() => used.forEach((store) => release(store, instance.type)));
    });
  }

  return {
    meet(instance) {
      if (!isTheApps(instance.type) || met.has(instance)) return;
      const used = new Set<ComponentStore>();
      met.set(instance, used);
      // Its `beforeMount` hooks. By then `setup` has returned, an asynchronous one too.
      (instance.bm ??= []).push(() => guarded(() => follow(instance, used)));
    },
    list(instance) {
      dormant.get(instance)?.();
      met.get(instance)?.forEach((store) => store.list());
    },
  };
}
