import type { TriggerKind } from '../../../core/log/events.ts';
import { branch, type Origin, type Thread } from '../../recorder/thread.ts';
import type { Recorder } from '../../recorder/recorder.ts';

/**
 * The thread of a new trigger. It is logged only if it causes something, or {@link logged} is called,
 * so that a busy socket or a held key cannot push history out of the backlog.
 */
export function begin(
  recorder: Recorder,
  kind: TriggerKind,
  describe: () => [label: string, payload?: unknown, limit?: number],
  parent = recorder.causes.now(),
): Thread {
  const { causes } = recorder;
  const log = (): number | undefined =>
    causes.within(parent, () => {
      const [label, payload, limit] = describe();
      return recorder.trigger(kind, label, { payload, limit, cause: causes.current() }).seq;
    });
  const thread = branch(parent, { log });
  // What a known cause dispatched is part of its story, whatever comes of it.
  return parent?.origin?.seq ? logged(thread) : thread;
}

export function logged(thread: Thread): Thread {
  const origin = thread.origin as Origin;
  origin.seq ??= origin.log?.();
  return thread;
}
