import type { LaunchOptions } from '@playwright/test';
import { findBrowser } from './find-browser.ts';

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-first-run'];

/** Each window would start a renderer for the address bar's popup, which takes more time than most tests do. */
const SLOW_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];
/** The browser reads one such list, so ours replaces Playwright's, and has to turn these off in its place. */
const INTRUDING_FEATURES = [
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'LensOverlay',
  'MediaRouter',
  'PaintHolding',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'AimEnabled',
  'PreconnectToSearch',
];
const LEAN = `--disable-features=${[...SLOW_FEATURES, ...INTRUDING_FEATURES].join()}`;

/** What every launch of a browser has in common. */
export function launchOptions(args: string[] = []): LaunchOptions {
  // Chromium refuses to start as root with its sandbox on.
  return { executablePath: findBrowser(), chromiumSandbox: process.getuid?.() !== 0, args: [...QUIET, LEAN, ...args] };
}
