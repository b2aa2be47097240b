import { MAX_KEPT } from '../http/body.ts';
import { parseText } from '../http/parse-text.ts';
import { UNRECORDED } from '../../recorder/unrecorded.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { begin } from './begin.ts';

function describeData(data: unknown): unknown {
  if (typeof data !== 'string') return undefined;
  return data.length > MAX_KEPT ? `[truncated: ${data.length} characters]` : parseText(data);
}

/** Makes WebSocket and EventSource messages triggers. It wraps nothing, so sockets opened earlier count too. */
export function watchMessages(recorder: Recorder): void {
  recorder.causes.recognize((event) => {
    const { target, type } = event;
    if (!(event instanceof MessageEvent && (target instanceof WebSocket || target instanceof EventSource))) return;
    if (UNRECORDED in target) return;
    return begin(recorder, 'message', () => [
      recorder.sanitizer.url(target.url) + (type === 'message' ? '' : ` (${type})`),
      describeData(event.data),
    ]);
  });
}
