import type { Runtime } from 'webextension-polyfill';
import type { Batch } from '../../core/log/log.ts';
import { createPeer } from '../../core/protocol/peer.ts';
import { readStatus } from '../../core/protocol/read-status.ts';
import { watchResponsiveness } from '../../core/protocol/while-responsive.ts';
import type { ContentListener, ContentMethods } from '../content-protocol.ts';
import { routes, type Frame } from './routes.ts';

/** Routes one content script's connection. */
export function acceptFrame(port: Runtime.Port, { tab, frameId, origin }: chrome.runtime.MessageSender): void {
  const tabId = tab?.id;
  if (tabId === undefined || frameId === undefined || origin === undefined) return port.disconnect();

  const peer = createPeer<ContentMethods, ContentListener>((message) => port.postMessage(message), {
    report({ status, usedAt }) {
      Object.assign(frame, { page: undefined, foreignProtocol: undefined }, readStatus(status));
      frame.usedAt = Math.max(frame.usedAt, usedAt);
      routes.frames.add(frame);
      routes.changed(tabId);
    },
    batch(batch) {
      for (const panel of routes.panelsOf(tabId)) panel.peer.tell('batch', { frameId, batch: batch as Batch });
    },
  });
  const ask: Frame['ask'] = (method, params) => peer.ask('page', { method, params }) as never;
  const frame: Frame = { tabId, frameId, origin, usedAt: 0, ask, whileResponsive: watchResponsiveness(ask) };

  // The next document can connect before the browser reports the last one gone.
  const replaced = routes.frameAt(tabId, frameId);
  if (replaced && routes.frames.delete(replaced)) routes.changed(tabId);

  port.onMessage.addListener(peer.receive);
  port.onDisconnect.addListener(() => {
    void chrome.runtime.lastError;
    peer.close('The page navigated or closed during the call. Call stellar_describe to see what is open now.');
    if (routes.frames.delete(frame)) routes.changed(tabId);
  });
}
