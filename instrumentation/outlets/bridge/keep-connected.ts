import { isLoopbackHost } from '../../../core/protocol/origin.ts';
import { UNRECORDED } from '../../recorder/unrecorded.ts';
import { guarded, later, listen } from '../../recorder/unseen.ts';
import { explainFailure } from './explain-failure.ts';

const KNOCK_MS = 1_000;
/** A relay's owner may pay for each request. */
const DISTANT_KNOCK_MS = 5_000;

export interface ReconnectOptions {
  /** The wait before the first retry. The default is 100. */
  initialBackoffMs?: number;
  /** The longest wait between retries. The default is 60,000; a server that starts is noticed within seconds anyway. */
  maxBackoffMs?: number;
  /** Says in the console when the bridge connects and disconnects. */
  logLifecycle?: boolean;
}

/** What goes on over one connection. */
export interface Conversation {
  receive(message: unknown): void;
  close(reason: string): void;
}

/** Asks for a tiny image from the bridge, which loads only once the bridge is up and would let this page in. */
function knock(url: URL, onAnswer: () => void): void {
  const image = new Image();
  image.crossOrigin = 'anonymous';
  listen(image, 'load', onAnswer);
  image.src = url.href.replace(/^ws/, 'http');
}

/**
 * Holds a WebSocket open, and begins a conversation each time that it opens. Gives the function that ends that.
 *
 * After a dozen failed sockets in a few minutes, Chrome delays every new one in the process by seconds, the app's own
 * included. So sockets back off to a slow pace, and between them a cheap knock finds out when to try at once.
 */
export function keepConnected(
  url: URL,
  { initialBackoffMs = 100, maxBackoffMs = 60_000, logLifecycle }: ReconnectOptions,
  begin: (send: (message: unknown) => void) => Conversation,
): () => void {
  const knockMs = isLoopbackHost(url.host) ? KNOCK_MS : DISTANT_KNOCK_MS;
  let hangUp: (() => void) | undefined;
  /** Raised to call off the timers of an earlier wait. */
  let turn = 0;
  let retryMs = initialBackoffMs;
  let isExplained = false;

  function say(news: string): void {
    if (logLifecycle) console.info(`[Stellar] ${news} the bridge at ${url.host}.`);
  }

  function rest(): void {
    turn++;
    hangUp?.();
    hangUp = undefined;
  }

  function wait(): void {
    rest();
    const mine = turn;
    const retry = (): void => void (turn === mine && connect());
    const keepKnocking = (): void => {
      if (turn !== mine) return;
      knock(url, retry);
      later(keepKnocking, knockMs);
    };
    later(retry, retryMs);
    later(keepKnocking, knockMs);
    retryMs = Math.min((retryMs || 1) * 4, maxBackoffMs);
  }

  function connect(): void {
    rest();
    const socket = Object.assign(new WebSocket(url), { [UNRECORDED]: true });
    let conversation: Conversation | undefined;
    const undo = [
      listen(socket, 'open', () => {
        retryMs = initialBackoffMs;
        isExplained = false;
        say('Connected to');
        conversation = begin((message) => socket.send(JSON.stringify(message)));
      }),
      listen<MessageEvent>(socket, 'message', ({ data }) => conversation?.receive(JSON.parse(data))),
      listen(socket, 'close', () => {
        if (!conversation && !isExplained) {
          isExplained = true;
          explainFailure(url).catch(() => undefined);
        }
        wait();
      }),
    ];
    hangUp = () => {
      for (const step of undo) step();
      if (conversation) say('Disconnected from');
      conversation?.close('The bridge closed.');
      socket.close();
    };
  }

  // An open socket would keep the page out of the back/forward cache.
  const undo = [listen(window, 'pagehide', rest), listen(window, 'pageshow', () => hangUp ?? connect()), rest];
  guarded(connect);
  return () => undo.forEach((step) => step());
}
