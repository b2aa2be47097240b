import { DETECTED } from '../../core/protocol/detection.ts';
import { BATCH_PIECE, CONNECT, LISTENER_READY, PAGE_READY, PROTOCOL } from '../../core/protocol/page.ts';
import type { ExtensionMethods, PageListener, PageMethods, Piece } from '../../core/protocol/page.ts';
import { createPeer, type Peer } from '../../core/protocol/peer.ts';
import { ROLL_CALL } from '../content-protocol.ts';
import { createWorkerLink } from './worker-link.ts';

const NO_RECORDER = 'Stellar is not running in this frame. Reload the page.';
const USE_GRAIN_MS = 1_000;
const MAX_DETECTIONS_LENGTH = 4_000;

/** Joins this frame's recorder to the worker. Until there is a recorder or a framework, it only listens for one. */
export function startRelay(): void {
  const lifetime = new AbortController();
  const listening = { capture: true, passive: true, signal: lifetime.signal };
  let page: Peer<PageMethods> | undefined;
  let status: unknown;
  let detections: string | undefined;
  let usedAt = 0;

  const worker = createWorkerLink({
    signal: lifetime.signal,
    handlers: {
      page: ({ method, params }) => (page ? page.ask(method, params as never) : Promise.reject(new Error(NO_RECORDER))),
    },
    onOpen: () => report(),
    // Whoever was following is gone, and asks again for what it lacks when it is back.
    onClose: () => page?.tell('follow', { after: null }),
    // The extension was reloaded or removed. Its successor brings its own content script.
    onOrphaned: () => lifetime.abort(),
  });

  function report(): void {
    worker.tell('report', { status, detections, usedAt });
  }

  function setStatus(next: unknown): void {
    status = next;
    report();
    worker.open();
  }

  function noteDetections(event: Event): void {
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail !== 'string' || detail.length > MAX_DETECTIONS_LENGTH || detail === detections) return;
    detections = detail;
    report();
    worker.open();
  }

  function passOnPiece(event: Event): void {
    if (!page) return;
    const { text, first, last } = Object((event as CustomEvent<unknown>).detail) as Record<keyof Piece, unknown>;
    if (typeof text === 'string') worker.tell('piece', { text, first: first === true, last: last === true });
  }

  function noteUse(event: Event): void {
    if (!event.isTrusted || Date.now() - usedAt < USE_GRAIN_MS) return;
    usedAt = Date.now();
    report();
  }

  function adopt(port: MessagePort): void {
    page?.tell('follow', { after: null });
    page?.close('The page restarted Stellar during the call. Call again.');
    const peer = createPeer<PageMethods, PageListener & ExtensionMethods>((message) => port.postMessage(message), {
      status: setStatus,
      batch: (batch) => worker.tell('batch', batch),
      source: (question) => worker.ask('source', question),
      gone() {
        peer.close(NO_RECORDER);
        setStatus(undefined);
      },
    });
    page = peer;
    port.onmessage = ({ data }) => (page === peer ? peer.receive(data) : port.close());
    // Saying that the old recorder is gone makes a panel follow the new port.
    if (status) setStatus(undefined);
    if (!document.hidden) usedAt = Date.now();
    for (const type of ['focus', 'pointerdown', 'keydown']) window.addEventListener(type, noteUse, listening);
  }

  function onMessage(event: MessageEvent): void {
    // Reading `data` would copy each of the app's own messages into this world, so that comes last.
    const [port] = event.ports;
    if (!port || event.source !== window || event.data?.source !== CONNECT) return;
    if (!chrome.runtime?.id) return lifetime.abort();
    event.stopImmediatePropagation();
    if (event.data.protocol === PROTOCOL) adopt(port);
    else setStatus({ protocol: event.data.protocol });
  }

  const greet = (): void => void (chrome.runtime?.id && window.dispatchEvent(new Event(LISTENER_READY)));

  window.addEventListener('message', onMessage, listening);
  window.addEventListener(PAGE_READY, greet, listening);
  window.addEventListener(BATCH_PIECE, passOnPiece, listening);
  window.addEventListener(DETECTED, noteDetections, listening);
  chrome.runtime.onMessage.addListener((message) => void (message === ROLL_CALL && worker.open()));
  greet();
}
