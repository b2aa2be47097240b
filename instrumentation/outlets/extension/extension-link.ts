import {
  CONNECT,
  type ExtensionMethods,
  LISTENER_READY,
  PAGE_READY,
  type PageListener,
  PROTOCOL,
} from '../../../core/protocol/page.ts';
import type { Ask, Peer } from '../../../core/protocol/peer.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import type { PendingNames } from '../../observers/stores/pending-names.ts';
import type { Policy } from '../../values/secrets/policy.ts';
import { UNRECORDED } from '../../recorder/unrecorded.ts';
import { later, listen } from '../../recorder/unseen.ts';
import { peek } from './peek.ts';
import { restore } from './time-travel.ts';

const BATCH_MS = 50;

/** What has to happen to events before they leave the page. */
export interface Readying {
  /** Takes secrets that were learned late out of the events after this one. */
  hindsight(after: number): void;
  names: PendingNames;
}

/**
 * Hands a private port to the extension's content script, if there is one, and sends events over it
 * while a panel follows. Peek and time travel are answered on this port and nowhere else. Gives the way to ask the extension.
 */
export function linkToExtension(
  recorder: Recorder,
  policy: Policy,
  { hindsight, names }: Readying,
): Ask<ExtensionMethods> {
  const { log } = recorder;
  let peer: Peer<PageListener & ExtensionMethods> | undefined;
  /** The last event that the following panel has, or `null` while none follows. */
  let sent: number | null = null;
  let due = false;

  function flush(): void {
    due = false;
    while (sent !== null && sent < log.seq) {
      names.giveUp();
      hindsight(sent);
      const batch = log.since(sent);
      sent = batch.events.at(-1)?.seq ?? log.seq;
      peer?.tell('batch', batch);
    }
  }

  const flushOnceNamed = (): void => names.whenSettled(flush);

  function connect(): void {
    const { port1, port2 } = new MessageChannel();
    Object.assign(port1, { [UNRECORDED]: true });
    peer?.close('Replaced.');
    sent = null;
    const current = (peer = recorder.connect((message) => port1.postMessage(message), {
      ...recorder.methods,
      async sync(params) {
        await new Promise<void>(names.whenSettled);
        return recorder.methods.sync(params);
      },
      follow({ after }) {
        sent = after;
        flushOnceNamed();
      },
      peek: (params) => peek(recorder, policy, params),
      restore: (params) => restore(recorder, params),
    }));
    listen<MessageEvent>(port1, 'message', ({ data }) => current.receive(data));
    port1.start();
    window.postMessage({ source: CONNECT, protocol: PROTOCOL }, '*', [port2]);
  }

  log.beforeFold = flush;
  recorder.onEvent(() => {
    if (due || sent === null) return;
    due = true;
    later(flushOnceNamed, BATCH_MS);
  });
  recorder.onStop(flush);
  recorder.onStop(listen(window, 'pagehide', flush, { capture: true }));
  recorder.onStop(listen(window, LISTENER_READY, connect));
  window.dispatchEvent(new Event(PAGE_READY));
  return (method, params) => {
    if (!peer) throw new Error('No extension.');
    return peer.ask(method, params as never);
  };
}
