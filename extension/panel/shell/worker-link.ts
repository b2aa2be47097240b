import browser from 'webextension-polyfill';
import { createPeer, type Peer } from '../../../core/protocol/peer.ts';
import { PANEL_PORT, type PanelMethods, type WorkerMethods } from '../../panel-protocol.ts';
import type { Shell } from './shell.ts';

const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 1000;

/** Chrome stops the worker when it pleases, and connecting again starts it. */
export const connectToWorker: Shell['connect'] = (handlers, onState) => {
  const { tabId } = browser.devtools.inspectedWindow;
  let peer: Peer<WorkerMethods> | undefined;
  let retryMs = FIRST_RETRY_MS;

  function open(): void {
    let port: browser.Runtime.Port;
    try {
      port = browser.runtime.connect({ name: PANEL_PORT });
    } catch {
      return onState('lost');
    }
    const current = (peer = createPeer<WorkerMethods, PanelMethods>((message) => port.postMessage(message), handlers));
    port.onMessage.addListener((message) => current.receive(message));
    port.onDisconnect.addListener(() => {
      // Reading the error is what keeps Chrome from logging it.
      void browser.runtime?.lastError;
      current.close('The link to the page was interrupted. Try again.');
      onState('connecting');
      setTimeout(open, retryMs);
      retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
    });
    current.ask('attach', { tabId }).then(
      () => {
        retryMs = FIRST_RETRY_MS;
        onState('connected');
      },
      () => undefined,
    );
  }

  open();
  return (method, params) =>
    peer ? peer.ask(method, params) : Promise.reject(new Error('Close DevTools and open it again.'));
};
