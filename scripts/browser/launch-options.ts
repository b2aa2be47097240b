import type { LaunchOptions } from '@playwright/test';
import { findBrowser } from './find-browser.ts';

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-first-run'];

/** What every launch of a browser has in common. */
export function launchOptions(args: string[] = []): LaunchOptions {
  // Chromium refuses to start as root with its sandbox on.
  return { executablePath: findBrowser(), chromiumSandbox: process.getuid?.() !== 0, args: [...QUIET, ...args] };
}
