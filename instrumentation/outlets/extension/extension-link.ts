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
import { listen } from '../../recorder/unseen.ts';
import type { Readying } from '../../values/readying.ts';
import { createFollower } from './follower.ts';
import { peek } from './peek.ts';
import { restore } from './time-travel.ts';

/**
 * Hands a private port to the extension's content script, if there is one, and sends events
 * while a panel follows. Peek and time travel are answered on this port and nowhere else. Gives the way to ask the extension.
 */
export function linkToExtension(
  recorder: Recorder,
  policy: Policy,
  readying: Readying,
  names: PendingNames,
): Ask<ExtensionMethods> {
  const { log } = recorder;
  let peer: Peer<PageListener & ExtensionMethods> | undefined;
  const follower = createFollower(log, readying, names);
  const sendAll = (): void => follower.sendNow();
  let stopWatchingExit: (() => void) | undefined;

  function connect(): void {
    const { port1, port2 } = new MessageChannel();
    Object.assign(port1, { [UNRECORDED]: true });
    peer?.close('Replaced.');
    follow(null);
    const current = (peer = recorder.connect((message) => port1.postMessage(message), {
      ...recorder.methods,
      async sync(params) {
        await new Promise<void>(names.whenSettled);
        return recorder.methods.sync(params);
      },
      follow: ({ after, inPieces }): void => follow(after, inPieces),
      peek: (params) => peek(recorder, policy, params),
      restore: (params) => restore(recorder, params),
    }));
    listen<MessageEvent>(port1, 'message', ({ data }) => current.receive(data));
    port1.start();
    window.postMessage({ source: CONNECT, protocol: PROTOCOL }, '*', [port2]);
  }

  /**
   * By `pagehide`, the next document may have taken this one's place. `beforeunload` comes in time, but it
   * holds a navigation up, and so is listened for only while a panel follows.
   */
  function follow(after: number | null, inPieces?: boolean): void {
    stopWatchingExit?.();
    stopWatchingExit = after === null ? undefined : listen(window, 'beforeunload', sendAll, { capture: true });
    follower.follow(peer, after, inPieces);
  }

  log.beforeFold = follower.sendNow;
  recorder.onEvent(follower.sendSoon);
  recorder.onEvent(({ type }) => {
    if (type !== 'tape' || globalThis.event?.type !== 'beforeunload') return;
    follower.sendParting();
  });
  recorder.onStop(() => stopWatchingExit?.());
  recorder.onStop(sendAll);
  recorder.onStop(listen(window, 'pagehide', sendAll, { capture: true }));
  recorder.onStop(listen(window, LISTENER_READY, connect));
  window.dispatchEvent(new Event(PAGE_READY));
  return (method, params) => {
    if (!peer) throw new Error('No extension.');
    return peer.ask(method, params as never);
  };
}
