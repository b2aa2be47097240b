import { createPeer, type Handlers, type Peer } from '../../core/protocol/peer.ts';
import { CONTENT_PORT, type ContentListener, type ContentMethods } from '../content-protocol.ts';

const RECONNECT_MS = 100;
const STEADY_MS = 1_000;

interface WorkerLinkOptions {
  signal: AbortSignal;
  handlers: Handlers<ContentMethods>;
  onOpen(): void;
  onClose(): void;
  onOrphaned(): void;
}

export interface WorkerLink {
  /** Connects, which wakes the worker, and stays connected from then on. */
  open(): void;
  /** Dropped while there is no connection. */
  tell: Peer<ContentListener>['tell'];
  /** Fails while there is no connection. */
  ask: Peer<ContentListener>['ask'];
}

/** A connection to the worker that comes back after the worker's death and after the back/forward cache. */
export function createWorkerLink({ signal, handlers, onOpen, onClose, onOrphaned }: WorkerLinkOptions): WorkerLink {
  let current: { port: chrome.runtime.Port; peer: Peer<ContentListener> } | undefined;
  let wanted = false;
  let cached = false;

  function connect(): void {
    // A prerendered page has a frame id that changes when it is shown.
    if (current || cached || (document as { prerendering?: boolean }).prerendering) return;
    if (!chrome.runtime?.id) return onOrphaned();
    const openedAt = Date.now();
    const port = chrome.runtime.connect({ name: CONTENT_PORT });
    const peer = createPeer<ContentListener, ContentMethods>((message) => port.postMessage(message), handlers);
    current = { port, peer };
    port.onMessage.addListener(peer.receive);
    port.onDisconnect.addListener(() => {
      // Left unread, the error would be printed in the app's console.
      void chrome.runtime?.lastError;
      if (current?.port !== port) return;
      drop();
      // Timers in a background tab can be a minute late, so only a connection that failed at once waits for one.
      if (Date.now() - openedAt > STEADY_MS) connect();
      else setTimeout(connect, RECONNECT_MS);
    });
    onOpen();
  }

  function drop(): void {
    current?.peer.close('The worker is gone.');
    current = undefined;
    onClose();
  }

  function onPageHide(): void {
    cached = true;
    if (chrome.runtime?.id) current?.port.disconnect();
    drop();
  }

  function onPageShow(): void {
    cached = false;
    connect();
  }

  return {
    open() {
      if (wanted) return;
      wanted = true;
      window.addEventListener('pagehide', (event) => event.isTrusted && onPageHide(), { signal });
      window.addEventListener('pageshow', onPageShow, { signal });
      document.addEventListener('prerenderingchange', connect, { signal });
      connect();
    },
    tell: (method, params) => current?.peer.tell(method, params),
    ask: (method, params) => current?.peer.ask(method, params) ?? Promise.reject(new Error('The worker is gone.')),
  };
}
