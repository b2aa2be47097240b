import { wasPostedHere } from '../../causes/channels.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { UNRECORDED } from '../../recorder/unrecorded.ts';
import { MAX_KEPT } from '../http/body.ts';
import { parseText } from '../http/parse-text.ts';
import { begin } from './begin.ts';

/** What the browser tells a page unasked, and apps act on, as by fetching again. */
const NOTICES = ['online', 'offline', 'storage', 'visibilitychange', 'resize'];

const isA = (target: unknown, name: string): boolean =>
  name in globalThis && target instanceof (Reflect.get(globalThis, name) as typeof Object);

const isSocket = (target: unknown): target is WebSocket | EventSource =>
  target instanceof WebSocket || target instanceof EventSource;

function senderOf(event: MessageEvent<unknown>): string | undefined {
  const { target } = event;
  if (target === window) return event.source === window ? 'this window' : event.origin;
  if (target instanceof BroadcastChannel) return `channel ${target.name}`;
  if (target instanceof Worker) return 'worker';
  if (isA(target, 'ServiceWorkerContainer')) return 'service worker';
  if (isA(target, 'RTCDataChannel')) return 'data channel';
  // One that says nothing is a scheduler waking itself, through a channel that was there before Stellar.
  return target instanceof MessagePort && event.data && !wasPostedHere(event) ? 'port' : undefined;
}

function labelOf(event: Event): string | undefined {
  const { target, type } = event;
  if (isSocket(target)) return target.url + (type === 'message' ? '' : ` (${type})`);
  if (!event.isTrusted) return undefined;
  if (event instanceof MessageEvent) return senderOf(event);
  if (target instanceof MediaQueryList) return `browser (${target.media})`;
  return NOTICES.includes(type) && (target === window || target === document) ? `browser (${type})` : undefined;
}

function payloadOf(event: Event): [payload?: unknown, limit?: number] {
  const { data } = event as MessageEvent<unknown>;
  if (typeof data === 'string')
    return [data.length > MAX_KEPT ? `[truncated: ${data.length} characters]` : parseText(data)];
  return isSocket(event.target) || data == null ? [] : [data, MAX_KEPT];
}

/** Makes triggers of what comes from outside the page. It wraps nothing, so sockets and workers made earlier count too. */
export function watchMessages(recorder: Recorder): void {
  recorder.causes.recognize((event) => {
    const label = UNRECORDED in Object(event.target) ? undefined : labelOf(event);
    if (!label) return undefined;
    const shown = (): string => (isSocket(event.target) ? recorder.sanitizer.url(label) : label);
    return begin(recorder, 'message', () => [shown(), ...payloadOf(event)]);
  });
}
