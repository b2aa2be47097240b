import { expect, type Frame, type Page } from '@playwright/test';
import type { ExtensionBrowser } from './launch-with-extension.ts';

export interface OpenPanel {
  /** The DevTools window. Closing it closes the panel. */
  devtools: Page;
  /** The Stellar tab's document. */
  panel: Frame;
}

/** Opens the browser's own DevTools on `page`. */
export async function openDevTools({ context, cdp }: ExtensionBrowser, page: Page): Promise<Page> {
  const session = await context.newCDPSession(page);
  const { targetInfo } = await session.send('Target.getTargetInfo');
  await session.detach();
  const [devtools] = await Promise.all([
    context.waitForEvent('page'),
    cdp.send('Target.openDevTools', { targetId: targetInfo.targetId }),
  ]);
  return devtools;
}

/** Opens DevTools on `page` and selects its Stellar tab. */
export async function openPanel(browser: ExtensionBrowser, page: Page): Promise<OpenPanel> {
  const devtools = await openDevTools(browser, page);
  // Asks DevTools itself, since in a narrow window the tab hides in a menu. It is there once the extension adds it.
  const show = `DevToolsAPI.showPanel('chrome-extension://${browser.extensionId}Stellar')`;
  const find = (): Frame | undefined => devtools.frames().find((frame) => frame.url().includes('/panel.html'));
  await expect(async () => {
    if (!find()) await devtools.evaluate(show);
    expect(find(), 'the Stellar tab loads its page').toBeDefined();
  }).toPass({ timeout: 60_000, intervals: [100] });
  const panel = find() as Frame;
  await panel.waitForLoadState();
  return { devtools, panel };
}
