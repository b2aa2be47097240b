import { chromium, type BrowserContext, type CDPSession, type LaunchOptions } from '@playwright/test';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXTENSION_FOLDER } from '../root.ts';
import { launchOptions } from './launch-options.ts';

export interface ExtensionLaunch extends LaunchOptions {
  profile: string;
  /** The theme of DevTools. Like `dock`, it applies to a new profile only. */
  theme?: 'light' | 'dark';
  dock?: 'undocked' | 'bottom' | 'right';
  /** Another build than `dist/extension`. */
  extension?: string;
}

export interface ExtensionBrowser {
  context: BrowserContext;
  /** A session with the browser itself. */
  cdp: CDPSession;
  extensionId: string;
}

/** Starts a browser on `profile` and loads the built extension into it. */
export async function launchWithExtension(launch: ExtensionLaunch): Promise<ExtensionBrowser> {
  const { profile, theme, dock = 'undocked', extension = EXTENSION_FOLDER, args = [], ...options } = launch;
  writePreferences(profile, dock, theme);
  // Makes Playwright offer each DevTools window as a page.
  process.env['PW_CHROMIUM_ATTACH_TO_OTHER'] = '1';
  const context = await chromium.launchPersistentContext(profile, {
    // Branded Chrome ignores --load-extension, so the extension is loaded over the protocol.
    ...launchOptions(['--enable-unsafe-extension-debugging', '--window-size=1280,900', ...args]),
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    viewport: null,
    colorScheme: null,
    ...options,
  });
  try {
    const cdp = await context.browser()?.newBrowserCDPSession();
    if (!cdp) throw new Error('The browser gave no debugging session.');
    const { id } = await cdp.send('Extensions.loadUnpacked', { path: extension });
    return { context, cdp, extensionId: id };
  } catch (error) {
    await context.close();
    throw error;
  }
}

function writePreferences(profile: string, dock: string, theme?: string): void {
  const file = join(profile, 'Default', 'Preferences');
  if (existsSync(file)) return;
  const preferences = {
    currentDockState: JSON.stringify(dock),
    'inspector-view.split-view-state': JSON.stringify({ horizontal: { size: 400 }, vertical: { size: 400 } }),
    ...(theme && { 'ui-theme': JSON.stringify(theme === 'dark' ? 'dark' : 'default') }),
  };
  const DevToolsApp = { left: 0, top: 0, right: 1400, bottom: 900, maximized: false, always_on_top: false };
  mkdirSync(join(profile, 'Default'), { recursive: true });
  writeFileSync(
    file,
    JSON.stringify({ devtools: { preferences }, browser: { app_window_placement: { DevToolsApp } } }),
  );
}
