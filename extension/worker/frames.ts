import type { Runtime } from 'webextension-polyfill';
import type { Batch } from '../../core/log/log.ts';
import type { PageStatus } from '../../core/protocol/page.ts';
import { createPeer } from '../../core/protocol/peer.ts';
import { readDetections, readStatus } from '../../core/protocol/read-status.ts';
import { watchResponsiveness } from '../../core/protocol/while-responsive.ts';
import { parseJson } from '../../core/values/json.ts';
import type { ContentListener, ContentMethods } from '../content-protocol.ts';
import { OPERATED_BY_APP, OPERATED_BY_SWITCH, OPERATING_TOOLS } from '../switches.ts';
import { routes, type Frame } from './routes.ts';
import { settingsOf } from './settings.ts';
import { sourceAnswerer } from './sources.ts';

/** An older load has only reconnected, and the panel asks it for what it lacks. */
const NEW_LOAD_MS = 5_000;

/** A page keeps the tools that "Let agents operate" gave it, so once that is off they are hidden here. */
function allowedOf(page: PageStatus, origin: string): PageStatus {
  const bySwitchAlone = page.features.includes(OPERATED_BY_SWITCH) && !page.features.includes(OPERATED_BY_APP);
  if (!bySwitchAlone || settingsOf(origin).operate) return page;
  return { ...page, tools: page.tools.filter((name) => !OPERATING_TOOLS.includes(name)) };
}

/** Routes one content script's connection. */
export function acceptFrame(port: Runtime.Port, { tab, frameId, origin }: chrome.runtime.MessageSender): void {
  const tabId = tab?.id;
  if (tabId === undefined || frameId === undefined || origin === undefined) return port.disconnect();

  let reported: PageStatus | undefined;
  let pieces = '';
  const passOn = (batch: unknown): void => {
    for (const panel of routes.panelsOf(tabId)) panel.peer.tell('batch', { frameId, batch: batch as Batch });
  };
  const peer = createPeer<ContentMethods, ContentListener>((message) => port.postMessage(message), {
    report({ status, detections, usedAt }) {
      const read = readStatus(status);
      if (read?.page && read.page.load.id !== reported?.load.id) followIfNew(read.page);
      reported = read?.page;
      frame.foreignProtocol = read?.foreignProtocol;
      frame.detections = readDetections(detections);
      frame.usedAt = Math.max(frame.usedAt, usedAt);
      routes.frames.add(frame);
      routes.changed(tabId);
    },
    source: sourceAnswerer(origin),
    batch: passOn,
    piece({ text, first, last }) {
      pieces = first ? text : pieces + text;
      if (!last) return;
      const whole = pieces;
      pieces = '';
      passOn(parseJson(whole));
    },
  });
  /** A page that soon redirects would be gone before the panel had heard of it and asked. */
  const followIfNew = ({ load }: PageStatus): void => {
    if (routes.panelsOf(tabId).length && Date.now() - load.startedAt < NEW_LOAD_MS)
      ask('follow', { after: 0, inPieces: true }).catch(() => undefined);
  };
  const ask: Frame['ask'] = (method, params) => peer.ask('page', { method, params }) as never;
  const frame: Frame = {
    tabId,
    frameId,
    origin,
    get page() {
      return reported && allowedOf(reported, origin);
    },
    detections: [],
    usedAt: 0,
    ask,
    whileResponsive: watchResponsiveness(ask),
  };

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
