import type { Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchWithExtension, type ExtensionBrowser } from '../browser/launch-with-extension.ts';
import { openPanel } from '../browser/open-panel.ts';
import { CLI_FILE, EXTENSION_FOLDER, fromRoot } from '../root.ts';
import { borrowRegistry } from './borrow-registry.ts';

// The same on every run, so that a pasted agent config goes on working.
export const STELLAR_HOME = resolve(process.env['STELLAR_HOME'] || fromRoot('.cache/home'));
export const HEADLESS = process.platform === 'linux' && !process.env['DISPLAY'] && !process.env['WAYLAND_DISPLAY'];

// Noted before anything slow, since npm may be gone by the time that the browser is up.
const PARENT = process.ppid;

/** A browser on a throw-away profile, with the extension and the host, that shows one app and its Stellar tab. */
export interface Workbench {
  reloadPage(): Promise<void>;
  /** Takes up a new build of the extension and the host, and then reloads the page. */
  reloadExtension(): Promise<void>;
}

// Chromium keeps crash reports beside the user's own profile unless CHROME_CONFIG_HOME moves them.
const envFor = (profile: string): NodeJS.ProcessEnv => ({ ...process.env, STELLAR_HOME, CHROME_CONFIG_HOME: profile });

function installHost(profile: string): void {
  const command = [CLI_FILE, 'install', '--user-data-dir', profile];
  execFileSync(process.execPath, command, { env: envFor(profile), stdio: 'pipe' });
}

async function launch(profile: string): Promise<ExtensionBrowser> {
  installHost(profile);
  const browser = await launchWithExtension({
    profile,
    headless: HEADLESS,
    dock: 'bottom',
    env: envFor(profile),
    args: ['--window-size=1400,1100'],
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  });
  // A person is at this browser: left alone, Playwright would dismiss their dialogs and hide their downloads.
  browser.context.on('dialog', () => {});
  await browser.cdp.send('Browser.setDownloadBehavior', { behavior: 'default' });
  return browser;
}

/** Makes the browser and this process end together. Gives the function that ends both, with a problem to print. */
function tieToProcess(launching: Promise<ExtensionBrowser>): (problem?: string) => Promise<never> {
  let ending: Promise<never> | undefined;
  async function end(problem?: string): Promise<never> {
    if (problem) console.error(problem);
    await launching.then(({ context }) => context.close()).catch(() => {});
    process.exit(problem ? 1 : 0);
  }
  // Only the first counts: npm passes on the terminal's signal, and what fails because of it is no problem.
  const stop = (problem?: string): Promise<never> => (ending ??= end(problem));

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
  // A signal sent to npm alone ends the shell between it and this process, and gets no further.
  setInterval(() => process.ppid !== PARENT && stop(), 500);
  launching.then(({ context }) => context.on('close', () => stop())).catch(() => {});
  return stop;
}

async function visit(page: Page, url: string): Promise<void> {
  try {
    // A dev server may compile for long before it answers, and an app may never finish loading.
    await page.goto(url, { waitUntil: 'commit', timeout: 0 });
  } catch (error) {
    const reason = /net::(\w+)/.exec((error as Error).message)?.[1];
    const personCanGoOn = !HEADLESS && reason?.startsWith('ERR_CERT_');
    if (personCanGoOn) return console.error(`The browser does not trust the certificate of ${url}. Accept it there.`);
    throw new Error(`${url} did not open: ${reason ?? (error as Error).message}`, { cause: error });
  }
}

/** If that fails, it ends the process with a message. */
export async function openWorkbench(url: string): Promise<Workbench> {
  const profile = mkdtempSync(join(tmpdir(), 'stellar-demo-'));
  process.on('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 10 }));
  if (process.platform === 'win32') process.on('exit', borrowRegistry(STELLAR_HOME, fromRoot('.cache/registry')));
  const launching = launch(profile);
  const stop = tieToProcess(launching);
  const browserFailed = ({ message }: Error): Promise<never> =>
    stop(`The browser did not start: ${message}
Set CHROME_PATH to a current Chrome or Chromium, or unset DISPLAY to run headless.`);

  const browser = await launching.catch(browserFailed);
  const page = browser.context.pages()[0] ?? (await browser.context.newPage());
  await visit(page, url).catch(({ message }: Error) =>
    stop(`${message}\nStart your app's dev server first, and give the address that it prints.`),
  );
  let { devtools } = await openPanel(browser, page).catch(browserFailed);

  async function reloadPage(): Promise<void> {
    await page.reload({ waitUntil: 'commit' });
  }
  return {
    reloadPage,
    async reloadExtension() {
      // DevTools adds an extension's tab only as it opens.
      await devtools.close();
      installHost(profile);
      await browser.cdp.send('Extensions.loadUnpacked', { path: EXTENSION_FOLDER });
      await reloadPage();
      ({ devtools } = await openPanel(browser, page));
    },
  };
}
