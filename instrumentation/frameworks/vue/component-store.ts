import { attachFound } from '../../observers/stores/attach-found.ts';
import type { AttachedStore } from '../../observers/stores/attached-store.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { logMade, type Making } from '../found/late-store.ts';
import type { Instance } from './apps.ts';
import { gettersAmong } from './getters.ts';
import { mirrorOf, type Write } from './mirror.ts';
import { nameOf, setupMembers } from './own-state.ts';
import type { MirroredStore } from './places.ts';
import { type CreateEffect, rawOf } from './reactivity.ts';
import { groupWrites, type Steps } from './steps.ts';

/** One instance of a component. It is followed from its first render, and becomes a store when it is listed. */
export interface ComponentStore extends MirroredStore {
  /** How many mounted components have its state at hand, itself included. */
  users: number;
  list(): void;
  end(): void;
}

/** Refs and reactive objects, by their variables. */
export type Members = Record<string, object>;

export interface Surroundings {
  createEffect: CreateEffect;
  all: Set<MirroredStore>;
  bornIn: Thread | undefined;
  /** Asked at each write to an instance that is not listed. */
  isOneOfACrowd(): boolean;
}

function restore(member: object, past: unknown): void {
  const raw = rawOf(member);
  if (Object.hasOwn(raw, '_rawValue')) Object.assign(member, { value: past });
  else if (Array.isArray(member)) member.splice(0, Infinity, ...(past as unknown[]));
  else if (member instanceof Map || member instanceof Set) {
    member.clear();
    for (const [key, value] of (past as Map<unknown, unknown>).entries())
      void (member instanceof Map ? member.set(key, value) : member.add(value));
  } else {
    for (const key of Object.keys(raw)) if (!Object.hasOwn(past as object, key)) Reflect.deleteProperty(member, key);
    Object.assign(member, past);
  }
}

export function followComponent(
  recorder: Recorder,
  instance: Instance,
  members: Members,
  { createEffect, all, bornIn, isOneOfACrowd }: Surroundings,
): ComponentStore {
  // The Options API's state. It is a plain, empty object in a component that has none.
  const { data } = instance;
  const hasData = rawOf(data) !== data;
  let steps: Steps | undefined;
  let attached: AttachedStore | undefined;
  let unlogged: Making | undefined;
  let listed = false;
  let logging = false;

  const mirror = mirrorOf(createEffect, () => (hasData ? { ...data, ...members } : members), wrote);
  let shown = mirror.snapshot();

  function wrote(write: Write): void {
    if (listed || !isOneOfACrowd()) {
      list();
      return (steps ??= groupWrites(recorder.causes, isMethod, report)).wrote(write);
    }
    // Its changes become one entry, and an earlier cause may have made a part of that.
    const thread = recorder.causes.now();
    const isMixed = unlogged && (unlogged.thread?.inferred || unlogged.thread?.origin !== thread?.origin);
    unlogged = { thread: isMixed && thread ? { ...thread, inferred: true } : thread };
  }

  function isMethod(name: string): boolean {
    return typeof (new Map(setupMembers(instance)).get(name) ?? instance.type.methods?.[name]) === 'function';
  }

  function quietly(work: () => void): void {
    logging = true;
    try {
      work();
    } finally {
      logging = false;
    }
  }

  function read(): unknown {
    if (!logging) steps?.flush();
    return shown;
  }

  function write(past: unknown): void {
    for (const [key, value] of Object.entries(past as object)) {
      if (Object.hasOwn(members, key)) restore(members[key] as object, value);
      else if (Object.hasOwn(data, key)) data[key] = value;
    }
  }

  function list(): void {
    if (listed) return;
    listed = true;
    const source: StoreSource = {
      name: nameOf(instance.type),
      scope: store.users > 1 ? undefined : 'component',
      read,
      write,
      ...gettersAmong(() => setupMembers(instance), all),
    };
    quietly(() => (attached = recorder.causes.within(bornIn, () => attachFound(recorder, source))));
    all.add(store);
    if (unlogged) report(unlogged);
  }

  function report(making: Making): void {
    shown = mirror.snapshot();
    quietly(() => attached && logMade(recorder, attached, making));
  }

  const store: ComponentStore = {
    users: 1,
    get instance() {
      return attached?.instance;
    },
    paths: mirror.paths,
    list,
    end() {
      steps?.flush();
      listed = true;
      mirror.stop();
      attached?.detach();
      all.delete(store);
    },
  };
  return store;
}
