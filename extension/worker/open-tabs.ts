import browser from 'webextension-polyfill';
import { builtScripts } from '../built-script.ts';

const LOOPBACK_PAGES = ['*://*.localhost/*', '*://127.0.0.1/*', '*://[::1]/*'];

/** Reaches the local apps that were open before the extension was installed or reloaded. */
export async function injectIntoOpenTabs(): Promise<void> {
  const files = builtScripts('content');
  const tabs = await browser.tabs.query({ url: LOOPBACK_PAGES, discarded: false });
  await Promise.allSettled(
    tabs.map(({ id = -1 }) => browser.scripting.executeScript({ target: { tabId: id, allFrames: true }, files })),
  );
}
