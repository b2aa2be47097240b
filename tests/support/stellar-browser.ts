import type { Page, Worker } from '@playwright/test';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { launchWithExtension, type ExtensionLaunch } from '../../scripts/browser/launch-with-extension.ts';
import { openDevTools, openPanel } from '../../scripts/browser/open-panel.ts';
import type { Sandbox } from '../../scripts/sandbox.ts';

export interface StellarOptions extends Partial<ExtensionLaunch> {
  /** `false` leaves the native host unregistered. */
  host?: boolean;
}

export type StellarBrowser = Awaited<ReturnType<typeof launchStellar>>;

/** Chromium with the built extension, and the native host registered by the real CLI. */
export async function launchStellar(sandbox: Sandbox, { host = true, ...options }: StellarOptions = {}) {
  const profile = options.profile ?? mkdtempSync(join(sandbox.folder, 'profile-'));
  if (host) {
    const { code, stdout, stderr } = await sandbox.cli('install', '--user-data-dir', profile);
    if (code !== 0) throw new Error(`stellar-devtools install failed:\n${stdout}${stderr}`);
  }
  const browser = await launchWithExtension({ theme: 'light', env: sandbox.env, ...options, profile });
  const { context } = browser;
  return {
    ...browser,
    profile,
    /** Opens a tab. */
    async open(url: string): Promise<Page> {
      const page = await context.newPage();
      await page.goto(url);
      return page;
    },
    /** Opens DevTools on a tab without selecting the Stellar tab. */
    openDevTools: (page: Page) => openDevTools(browser, page),
    /** Opens the Stellar tab. `size` is that of the whole DevTools window. */
    async openPanel(page: Page, size?: { width: number; height: number }) {
      const opened = await openPanel(browser, page);
      if (size) await opened.devtools.setViewportSize(size);
      return opened;
    },
    /** The extension's service worker. */
    async worker(): Promise<Worker> {
      const ours = (worker: Worker) => worker.url().includes(browser.extensionId);
      return context.serviceWorkers().find(ours) ?? context.waitForEvent('serviceworker', ours);
    },
    close: () => context.close(),
  };
}
