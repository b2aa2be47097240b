import { rejectedIn } from '../../causes/relay.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded, later, listen } from '../../recorder/unseen.ts';

// One error can reach both the window and a framework's handler.
const justLogged = new Set<unknown>();

export const wasJustLogged = (error: unknown): boolean => justLogged.has(error);

/** An error with no message, such as a rejected response, is named and given whole. */
function describe(error: unknown): { label: string; payload?: unknown } {
  const { name = 'Error', message } = Object(error) as Partial<Error>;
  if (message) return { label: `${name}: ${message}` };
  return typeof error === 'object' ? { label: name, payload: error } : { label: String(error) };
}

/** Logs an error that the app did not catch, as a consequence of what is running now. */
export function logError(recorder: Recorder, error: unknown): void {
  if (justLogged.has(error)) return;
  justLogged.add(error);
  later(() => justLogged.delete(error));
  guarded(() => {
    const { label, payload } = describe(error);
    recorder.trigger('error', label, { payload, cause: recorder.causes.current() });
  });
}

export function watchErrors(recorder: Recorder): void {
  const { within, justEnded } = recorder.causes;
  recorder.onStop(listen<ErrorEvent>(window, 'error', (event) => logError(recorder, event.error ?? event.message)));
  recorder.onStop(
    listen<PromiseRejectionEvent>(window, 'unhandledrejection', ({ reason }) => {
      const ended = justEnded();
      within(rejectedIn.get(reason) ?? (ended && { ...ended, inferred: true }), () => logError(recorder, reason));
    }),
  );
}
