import { parseText } from '../http/parse-text.ts';
import { UNRECORDED } from '../http/unrecorded.ts';
import type { Recorder } from '../recorder.ts';
import { begin } from './begin.ts';

/** Makes WebSocket and EventSource messages triggers. It wraps nothing, so sockets opened earlier count too. */
export function watchMessages(recorder: Recorder): void {
  recorder.causes.recognize((event) => {
    const { target, type } = event;
    if (!(event instanceof MessageEvent && (target instanceof WebSocket || target instanceof EventSource))) return;
    if (UNRECORDED in target) return;
    return begin(recorder, 'message', () => [
      recorder.sanitizer.url(target.url) + (type === 'message' ? '' : ` (${type})`),
      typeof event.data === 'string' ? parseText(event.data) : undefined,
    ]);
  });
}
