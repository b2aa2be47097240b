import { locate } from '../../observers/origin/locate.ts';
import { attachFound } from '../../observers/stores/attach-found.ts';
import type { AttachedStore } from '../../observers/stores/attached-store.ts';
import { currentRecorder } from '../../recorder/current.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { holdBack } from './hold-back.ts';

/** How a change came about, as noted when it was made. */
export interface Making {
  thread: Thread | undefined;
  stack?: string;
  /** The store's method, and its arguments where they are known. */
  by?: string;
  args?: readonly unknown[];
}

export interface Candidate extends Pick<StoreSource, 'identity' | 'write' | 'computeds' | 'reads'> {
  /** Settles on nothing for a store that is not the app's. */
  name: Promise<string | undefined>;
  /** Whether the app records it too, by its own rules. */
  isDeclared(): boolean;
  /** Reports any change that is under way, since the state is about to be read. */
  flush?(): void;
}

export interface LateStore {
  readonly instance: string | undefined;
  /** `state` must never change afterwards. */
  report(state: unknown, making: Making): void;
  end(): void;
}

/** Logs a change that was made some time ago. */
export function logMade(recorder: Recorder, store: AttachedStore, { thread, stack, by, args }: Making): void {
  const log = (): void => store.noticed({ site: stack ? locate(recorder, stack).site : undefined, by });
  recorder.causes.within(thread, () => (by && args ? store.calling(by, args, log) : log()));
}

/**
 * Records a store that has only just been made. Whether it is the app's, what it is called and whether the app
 * declares it are not known at once, so its changes are kept until they are, and then logged with their causes.
 */
export function attachLate(recorder: Recorder, initial: unknown, candidate: Candidate): LateStore {
  const { name: naming, isDeclared, flush, ...abilities } = candidate;
  const bornIn = recorder.causes.now();
  let name: string | undefined;
  let shown = initial;
  let attached: AttachedStore | undefined;
  let logging = false;

  const inOrder = holdBack(
    recorder,
    naming.then((found) => (name = found)),
  );

  function read(): unknown {
    if (attached && !logging) flush?.();
    return shown;
  }

  function detach(): void {
    attached?.detach();
    attached = undefined;
  }

  inOrder(() => {
    if (!name || currentRecorder() !== recorder || isDeclared()) return;
    const source = { ...abilities, name, read };
    attached = recorder.causes.within(bornIn, () => attachFound(recorder, source));
  });

  return {
    get instance() {
      return attached?.instance;
    },
    report: (state, making) =>
      inOrder(() => {
        if (attached && isDeclared()) detach();
        if (!attached) return;
        shown = state;
        logging = true;
        try {
          logMade(recorder, attached, making);
        } finally {
          logging = false;
        }
      }),
    end: () => inOrder(detach),
  };
}
