import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchWithExtension, type ExtensionBrowser } from '../browser/launch-with-extension.ts';
import { openPanel } from '../browser/open-panel.ts';
import { fail } from '../fail.ts';
import { CLI_FILE, fromRoot } from '../root.ts';
import type { ServedApp } from '../serve/serve-app.ts';
import { serveDemo } from '../serve/serve-demo.ts';
import { setUp } from './set-up.ts';

const USUAL_PORT = 4270;
// The same on every run, so that a pasted agent config goes on working.
const STELLAR_HOME = resolve(process.env['STELLAR_HOME'] || fromRoot('.cache/home'));
const headless = process.platform === 'linux' && !process.env['DISPLAY'] && !process.env['WAYLAND_DISPLAY'];

function serve(): Promise<ServedApp> {
  const chosen = process.env['PORT'];
  if (!chosen) return serveDemo(USUAL_PORT).catch(() => serveDemo(0));
  return serveDemo(Number(chosen)).catch((error: Error) =>
    fail(`The demo cannot be served on PORT=${chosen}: ${error.message}\nChoose another port, or unset PORT.`),
  );
}

async function launch(profile: string): Promise<ExtensionBrowser> {
  // Chromium keeps crash reports beside the user's own profile unless CHROME_CONFIG_HOME moves them.
  const env = { ...process.env, STELLAR_HOME, CHROME_CONFIG_HOME: profile };
  execFileSync(process.execPath, [CLI_FILE, 'install', '--user-data-dir', profile], { env, stdio: 'pipe' });
  const ownSignals = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
  const args = ['--window-size=1400,1100'];
  const browser = await launchWithExtension({ profile, headless, dock: 'bottom', env, args, ...ownSignals });
  // A person is at this browser: left alone, Playwright would dismiss their dialogs and hide their downloads.
  browser.context.on('dialog', () => {});
  await browser.cdp.send('Browser.setDownloadBehavior', { behavior: 'default' });
  return browser;
}

function greeting(url: string): string {
  const stellar = { command: process.execPath, args: [CLI_FILE, 'mcp'], env: { STELLAR_HOME } };
  return `
The demo shop is at ${url}
${headless ? 'There is no display, so its browser runs headless, for agents.' : 'It is open in a browser, with the Stellar tab of DevTools below it.'}

To connect an agent, paste this into its MCP config (.mcp.json for Claude Code):

${JSON.stringify({ mcpServers: { stellar } }, null, 2)}

Press Ctrl-C to stop.`;
}

const parent = process.ppid;
await setUp();
const demo = await serve();
const profile = mkdtempSync(join(tmpdir(), 'stellar-demo-'));
process.on('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 10 }));

let stopping = false;
const launching = launch(profile);
async function stop(): Promise<void> {
  // npm passes on the terminal's signal, so it can arrive twice.
  if (stopping) return;
  stopping = true;
  await launching.then(({ context }) => context.close()).catch(() => {});
  process.exit();
}
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
// A signal sent to npm alone ends the shell between it and this process, and gets no further.
setInterval(() => process.ppid !== parent && stop(), 500);

try {
  const browser = await launching;
  browser.context.on('close', stop);
  const page = browser.context.pages()[0] ?? (await browser.context.newPage());
  await page.goto(demo.url);
  await openPanel(browser, page);
  console.log(greeting(demo.url));
} catch (error) {
  if (!stopping) {
    console.error(`The demo's browser did not start: ${(error as Error).message}`);
    console.error('Set CHROME_PATH to a current Chrome or Chromium, or unset DISPLAY to run headless.');
    process.exitCode = 1;
    await stop();
  }
}
