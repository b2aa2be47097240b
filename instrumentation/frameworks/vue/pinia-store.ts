import type { Recorder } from '../../recorder/recorder.ts';
import { wrapper } from '../../recorder/wrap.ts';
import { declaredStates } from '../found/declared.ts';
import { attachLate } from '../found/late-store.ts';
import { gettersAmong } from './getters.ts';
import { mirrorOf } from './mirror.ts';
import type { MirroredStore } from './places.ts';
import { type CreateEffect, rawOf } from './reactivity.ts';
import { groupWrites } from './steps.ts';

export interface PiniaStore {
  $id: string;
  $state: object;
  $patch(change: (state: Record<string, unknown>) => void): void;
  $subscribe(listener: () => void, options: object): () => void;
}

/** Records one Pinia store, and keeps it in `all` until it is disposed of or the recorder stops. */
export function recordPiniaStore(
  recorder: Recorder,
  store: PiniaStore,
  createEffect: CreateEffect,
  all: Set<MirroredStore>,
): void {
  const members = rawOf(store) as unknown as Record<string, unknown>;
  const isAction = (name: string): boolean =>
    !/^[$_]/.test(name) && Object.hasOwn(members, name) && typeof members[name] === 'function';

  const steps = groupWrites(recorder.causes, isAction, (making) => late.report(mirror.snapshot(), making));
  const mirror = mirrorOf(createEffect, () => store.$state, steps.wrote);
  const late = attachLate(recorder, mirror.snapshot(), {
    // By then the code that made the store has had its chance to declare it.
    name: Promise.resolve(store.$id),
    identity: store,
    flush: steps.flush,
    isDeclared: () => declaredStates(recorder).some((state) => [members, rawOf(store.$state)].includes(rawOf(state))),
    write: (past) => store.$patch((state) => Object.assign(state, past)),
    ...gettersAmong(() => Object.entries(members), all),
  });
  const mirrored: MirroredStore = {
    get instance() {
      return late.instance;
    },
    paths: mirror.paths,
  };

  const undo = [mirror.stop, late.end, () => all.delete(mirrored)];
  const wrap = wrapper((unwrap) => undo.push(unwrap));
  const end = (): void => undo.splice(0).forEach((step) => step());
  const wrapped = new WeakSet<object>();

  function wrapActions(): void {
    for (const by of Object.keys(members).filter(isAction)) {
      if (wrapped.has(members[by] as object)) continue;
      wrap(members, by, (call, args) => steps.during({ by, args }, call));
      wrapped.add(members[by] as object);
    }
  }

  wrapActions();
  wrap(members, '$patch', (call) => steps.during(undefined, call));
  wrap(members, '$dispose', (call) => {
    steps.flush();
    end();
    return call();
  });
  wrap(members, '_hotUpdate', (call) => {
    steps.during(undefined, call);
    wrapActions();
  });
  all.add(mirrored);
  recorder.onStop(end);
}
