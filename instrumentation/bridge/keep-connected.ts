import { guarded, later, listen } from '../unseen.ts';

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 60_000;
const KNOCK_MS = 1_000;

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
export function keepConnected(url: URL, begin: (send: (message: unknown) => void) => Conversation): () => void {
  let hangUp: (() => void) | undefined;
  /** Raised to call off the timers of an earlier wait. */
  let turn = 0;
  let retryMs = FIRST_RETRY_MS;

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
      later(keepKnocking, KNOCK_MS);
    };
    later(retry, retryMs);
    later(keepKnocking, KNOCK_MS);
    retryMs = Math.min(retryMs * 4, LAST_RETRY_MS);
  }

  function connect(): void {
    rest();
    const socket = Object.assign(new WebSocket(url), { [Symbol.for('stellar.own')]: true });
    let conversation: Conversation | undefined;
    const undo = [
      listen(socket, 'open', () => {
        retryMs = FIRST_RETRY_MS;
        conversation = begin((message) => socket.send(JSON.stringify(message)));
      }),
      listen<MessageEvent>(socket, 'message', ({ data }) => conversation?.receive(JSON.parse(data))),
      listen(socket, 'close', wait),
    ];
    hangUp = () => {
      for (const step of undo) step();
      conversation?.close('The bridge closed.');
      socket.close();
    };
  }

  // An open socket would keep the page out of the back/forward cache.
  const undo = [listen(window, 'pagehide', rest), listen(window, 'pageshow', () => hangUp ?? connect()), rest];
  guarded(connect);
  return () => undo.forEach((step) => step());
}
