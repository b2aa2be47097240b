import browser from 'webextension-polyfill';
import { joinChunks } from '../../core/protocol/chunks.ts';
import { HOST_NAME, HUB_PROTOCOL, type BrowserMethods, type FrameListener } from '../../core/protocol/hub.ts';
import { createPeer } from '../../core/protocol/peer.ts';
import { answerAgent } from './agent-calls.ts';
import { routes } from './routes.ts';
import { hasRecorder, isShared, nameOf, sharedFrames } from './shared-frames.ts';

const RESTART_MS = 100;
const RETRY_MS = 1_000;
/** A host that is there but fails costs a process for each try. */
const RETRY_BROKEN_MS = 5_000;

const OTHER_VERSION = 'The native host is from another version of Stellar. Run "stellar-devtools install" again.';

/** Keeps the native host running, and told of the frames that agents may see. */
export function startHostLink(): void {
  let idle = false;

  function setHost(host: typeof routes.host, agents: number): void {
    Object.assign(routes, { host, agents });
    routes.changed();
  }

  function connect(): void {
    const port = browser.runtime.connectNative(HOST_NAME);
    let told = '';
    let hostReadsDetections = false;
    const peer = createPeer<FrameListener, BrowserMethods>((message) => port.postMessage(message), {
      tool: answerAgent,
      agents: ({ count, protocol, readsDetections = false }) => {
        hostReadsDetections = readsDetections;
        setHost(protocol === HUB_PROTOCOL ? { connected: true } : { connected: false, error: OTHER_VERSION }, count);
      },
    });

    function tellFrames(): void {
      // An older host would take a frame with no recorder for one of another protocol.
      const frames = sharedFrames().filter((frame) => hostReadsDetections || hasRecorder(frame));
      const text = JSON.stringify(frames);
      if (text !== told) peer.tell('frames', frames);
      told = text;
    }

    const unwatch = routes.watch(tellFrames);
    routes.announce = (frame, text) => {
      if (isShared(frame)) peer.tell('announce', { tab: nameOf(frame), frameId: frame.frameId, text });
    };
    port.onMessage.addListener(joinChunks(peer.receive));
    port.onDisconnect.addListener(() => {
      const error = chrome.runtime.lastError?.message ?? 'The native host stopped.';
      const wasConnected = routes.host.connected;
      peer.close(error);
      unwatch();
      routes.announce = undefined;
      setHost({ connected: false, error }, 0);
      if (wasConnected) setTimeout(connect, RESTART_MS);
      // With no app and no panel open, trying on would only keep the worker awake.
      else if (!routes.frames.size && !routes.panels.size) idle = true;
      else setTimeout(connect, /not found/i.test(error) ? RETRY_MS : RETRY_BROKEN_MS);
    });
    tellFrames();
  }

  routes.watch(() => {
    if (!idle) return;
    idle = false;
    connect();
  });
  connect();
}
