import type { StateEvent } from '../../../core/log/events.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import { locate } from '../origin/locate.ts';
import { trackMethodCalls } from './method-calls.ts';

/** The code that made a change. */
export type Author = Pick<StateEvent, 'by' | 'site'>;

/** A store as its adapter reports on it. */
export interface AttachedStore {
  /** Its id in the log. Absent while it is not recorded. */
  readonly instance: string | undefined;
  /** Reports a change that the running code has just made. */
  changed(deep?: boolean): void;
  /** Reports a change made some time ago by code that is no longer running, with what `locate` gave then. */
  noticed(author?: Author, deep?: boolean): void;
  /** Runs one of the store's methods, so that its changes show its arguments. */
  calling<T>(method: string, args: readonly unknown[], work: () => T): T;
  detach(): void;
}

/** Has one recorder watch a store. */
export function attachTo(recorder: Recorder, source: StoreSource): AttachedStore {
  const watch = recorder.watchStore(source);
  const calls = trackMethodCalls(recorder);
  const withCall = (author: Author): Author & Pick<StateEvent, 'call'> => ({
    ...author,
    call: calls.describe(author.site),
  });
  return {
    get instance() {
      return watch.instance;
    },
    changed: (deep) => watch.changed(() => withCall(locate(recorder)), deep),
    noticed: (author, deep) => watch.changed(author && (() => withCall(author)), deep),
    calling: (method, args, work) => calls.during({ method, args }, work),
    detach: () => watch.destroy(),
  };
}

/** Stands for whichever attachment `current` gives at the time, and does nothing while there is none. */
export function standIn(current: () => AttachedStore | undefined, detach: () => void): AttachedStore {
  return {
    get instance() {
      return current()?.instance;
    },
    changed: (deep) => current()?.changed(deep),
    noticed: (author, deep) => current()?.noticed(author, deep),
    calling(method, args, work) {
      const store = current();
      return store ? store.calling(method, args, work) : work();
    },
    detach,
  };
}
