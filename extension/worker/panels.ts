import browser, { type Runtime } from 'webextension-polyfill';
import { createPeer } from '../../core/protocol/peer.ts';
import { ROLL_CALL } from '../content-protocol.ts';
import type { PanelMethods, TabStatus, WorkerMethods } from '../panel-protocol.ts';
import { registerPageScripts, switchOperatingIn } from './page-scripts.ts';
import { routes, type Frame, type Panel } from './routes.ts';
import { changeSettings, loadSettings, settingsOf } from './settings.ts';
import { hasRecorder } from './shared-frames.ts';

function statusOf(tabId: number): TabStatus {
  const frames = routes
    .framesOf(tabId)
    .filter((frame) => frame.frameId === 0 || hasRecorder(frame) || frame.detections.length)
    .sort((a, b) => a.frameId - b.frameId)
    .map(({ frameId, origin, page, foreignProtocol, detections }) => ({
      frameId,
      origin,
      page,
      foreignProtocol,
      detections,
      settings: settingsOf(origin),
    }));
  return { frames, host: routes.host, agents: routes.agents };
}

/** Keeps a panel told about its tab. Gives the function that ends that. */
function attach(panel: Panel): () => void {
  const { tabId, peer } = panel;
  let told = '';

  function tellStatus(changedTab = tabId): void {
    if (changedTab !== tabId) return;
    const status = statusOf(tabId);
    const text = JSON.stringify(status);
    if (text !== told) peer.tell('status', status);
    told = text;
  }

  function callRoll(updatedTab: number): void {
    // It fails where no content script can run, which the panel sees as a missing top frame.
    if (updatedTab === tabId) browser.tabs.sendMessage(tabId, ROLL_CALL, { frameId: 0 }).catch(() => undefined);
  }

  routes.panels.add(panel);
  const unwatch = routes.watch(tellStatus);
  browser.tabs.onUpdated.addListener(callRoll);
  callRoll(tabId);
  routes.changed(tabId);

  return () => {
    routes.panels.delete(panel);
    unwatch();
    browser.tabs.onUpdated.removeListener(callRoll);
    if (routes.panelsOf(tabId).length) return;
    for (const frame of routes.framesOf(tabId)) frame.ask('follow', { after: null }).catch(() => undefined);
  };
}

/** Routes one panel's connection. */
export function acceptPanel(port: Runtime.Port): void {
  let tabId: number | undefined;
  let detach: (() => void) | undefined;
  let open = true;

  function frameAt(frameId: number): Frame {
    const frame = tabId === undefined ? undefined : routes.frameAt(tabId, frameId);
    if (!frame) throw new Error('That frame is no longer connected.');
    return frame;
  }

  const peer = createPeer<PanelMethods, WorkerMethods>((message) => port.postMessage(message), {
    async attach(params) {
      tabId = params.tabId;
      await loadSettings();
      detach?.();
      detach = open ? attach({ tabId, peer }) : undefined;
    },
    page: ({ frameId, method, params }) => frameAt(frameId).ask(method, params as never),
    async setOrigin({ origin, settings }) {
      await changeSettings(origin, settings);
      // The panel may reload the page as soon as it sees the change.
      await registerPageScripts();
      if ('operate' in settings) await switchOperatingIn(origin);
      routes.changed();
    },
    announce({ frameId, text }) {
      // Pointing at something is using its tab, so that is where stellar_selection looks.
      const frame = Object.assign(frameAt(frameId), { usedAt: Date.now() });
      routes.changed(frame.tabId);
      routes.announce?.(frame, text);
    },
  });

  port.onMessage.addListener(peer.receive);
  port.onDisconnect.addListener(() => {
    open = false;
    peer.close('DevTools closed during the call. Call again.');
    detach?.();
  });
}
