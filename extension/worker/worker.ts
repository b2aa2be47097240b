import browser from 'webextension-polyfill';
import { CONTENT_PORT } from '../content-protocol.ts';
import { PANEL_PORT } from '../panel-protocol.ts';
import { acceptFrame } from './frames.ts';
import { startHostLink } from './host-link.ts';
import { injectIntoOpenTabs } from './open-tabs.ts';
import { acceptPanel } from './panels.ts';
import { registerPageScripts } from './page-scripts.ts';
import { routes } from './routes.ts';
import { loadSettings } from './settings.ts';

browser.runtime.onConnect.addListener((port) => {
  const sender = (port.sender ?? {}) as chrome.runtime.MessageSender;
  if (port.name === CONTENT_PORT) acceptFrame(port, sender);
  // A panel can peek and share origins, so only the extension's own pages count as one.
  else if (port.name === PANEL_PORT && sender.origin === location.origin) acceptPanel(port);
  else port.disconnect();
});

browser.runtime.onInstalled.addListener(() => {
  // An update drops the scripts that the last version registered.
  void registerPageScripts();
  void injectIntoOpenTabs();
});
// Having a listener is what makes the browser start the worker, and so the host, before any app is open.
browser.runtime.onStartup.addListener(() => undefined);

void loadSettings().then(() => {
  routes.changed();
  startHostLink();
});
