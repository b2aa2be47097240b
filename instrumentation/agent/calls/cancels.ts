import { CANCEL_TOOL } from '../../../core/protocol/cancel.ts';
import type { Recorder } from '../../recorder/recorder.ts';

const MAX_REMEMBERED = 200;

/** Kept on the recorder, since the extension's copy of Stellar and the app's may each have added tools. */
const CALLS = /* @__PURE__ */ Symbol.for('stellar.calls');

type Host = Recorder & { [CALLS]?: Map<string, AbortController> };

/** A cancel can overtake its call, so whichever of the two comes first makes the controller. */
function controllerOf(recorder: Host, id: string): AbortController {
  const calls = (recorder[CALLS] ??= new Map());
  const controller = calls.get(id) ?? new AbortController();
  calls.set(id, controller);
  if (calls.size > MAX_REMEMBERED) calls.delete(calls.keys().next().value);
  return controller;
}

export function acceptCancels(recorder: Recorder): void {
  recorder.addTool(CANCEL_TOOL, ({ args }) => {
    controllerOf(recorder, String(args.id)).abort();
    return { text: 'Cancelled.' };
  });
}

/** Runs a call with the signal that aborts if its agent cancels it. One that is cancelled already does not run. */
export async function runCancellable<T>(
  recorder: Host,
  id: string | undefined,
  run: (signal: AbortSignal) => T | Promise<T>,
): Promise<T> {
  if (!id) return run(new AbortController().signal);
  try {
    const { signal } = controllerOf(recorder, id);
    if (signal.aborted) throw new Error('The call was cancelled before it began.');
    return await run(signal);
  } finally {
    recorder[CALLS]?.delete(id);
  }
}
