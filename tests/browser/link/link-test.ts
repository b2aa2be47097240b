import type { Page } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../../scripts/sandbox.ts';
import type { ServedApp } from '../../../scripts/serve/serve-app.ts';
import type { Agent } from '../../support/agent.ts';
import type { StellarBrowser } from '../../support/stellar-browser.ts';
import { expect, test as base } from '../../support/test.ts';

export { expect };

/** Makes every `.test` name lead to this machine, where a test serves it as an origin that is not loopback. */
export const TEST_NAMES = ['--host-resolver-rules=MAP *.test 127.0.0.1', '--no-proxy-server'];

export const test = base.extend<{ app: ServedApp }>({
  app: async ({ serve }, use) => {
    const routes = {
      '/api/*': () => ({ ok: true }),
      '/plain': (_: unknown, response: any) => response.setHeader('content-type', 'text/html').end('<p>Plain</p>'),
    };
    await use(await serve('link/app.ts', { routes }));
  },
});

/** The hubs that are listed in a sandbox. */
export function hubsIn(sandbox: Sandbox): { kind: string; pid: number; address: string; secret: string }[] {
  const folder = join(sandbox.env['STELLAR_HOME']!, 'run');
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return names.map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));
}

export const hostIn = (sandbox: Sandbox) => hubsIn(sandbox).find(({ kind }) => kind === 'browser')!;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export async function killWorker({ cdp, extensionId }: StellarBrowser) {
  const { targetInfos } = await cdp.send('Target.getTargets');
  const worker = targetInfos.find(({ type, url }) => type === 'service_worker' && url.includes(extensionId))!;
  await cdp.send('Target.closeTarget', { targetId: worker.targetId });
}

export async function killBrowser({ cdp }: StellarBrowser) {
  const { processInfo } = await cdp.send('SystemInfo.getProcessInfo');
  process.kill(processInfo.find(({ type }) => type === 'browser')!.id, 'SIGKILL');
}

/** Waits until a tool's text, be it an error's, has this in it. */
export async function says(agent: Agent, name: string, args: Record<string, unknown>, expected: string) {
  await expect.poll(async () => (await agent.call(name, args)).text, { intervals: [50] }).toContain(expected);
}

/** The ids of the tabs and frames that an agent sees, the default first. */
export async function idsSeenBy(agent: Agent): Promise<string[]> {
  const { text } = await agent.call('stellar_describe');
  return [...text.matchAll(/^## (?:Tab|Frame) (\S+):/gm)].map((match) => match[1]!);
}

/** Stops the page's counter, and checks that the agent gets each of its values once and in order. */
export async function expectEveryCount(page: Page, agent: Agent, tab?: string) {
  const last = await page.evaluate(() => link.stopCounting());
  expect(last).toBeGreaterThan(0);
  const history = await agent.text('stellar_history', { name: 'Counter', n: 100_000, maxChars: 1e6, tab });
  const counts = [...history.matchAll(/count: \d+ → (\d+)/g)].map((match) => Number(match[1]));
  expect(counts).toEqual(Array.from({ length: last }, (_, i) => i + 1));
}

/** Begins a call that the page holds for 30 s, and gives its result once the page has it in hand. */
export async function callInFlight(page: Page, agent: Agent, tab?: string) {
  await page.evaluate(() => {
    (window as any).holding = false;
    const handler = () => new Promise(() => ((window as any).holding = true));
    link.stellar.registerTool({
      name: 'hold',
      description: 'Never answers.',
      inputSchema: { type: 'object' },
      handler,
    });
  });
  await says(agent, 'stellar_page_tools', { tab }, 'hold');
  const result = agent.call('stellar_call', { tool: 'hold', timeoutMs: 30_000, tab });
  await page.waitForFunction(() => (window as any).holding, null, { polling: 20 });
  return { result };
}

export async function addFrame(page: Page, src: string) {
  await page.evaluate(
    (src) =>
      new Promise((onload) => document.body.append(Object.assign(document.createElement('iframe'), { src, onload }))),
    src,
  );
}

/** Speaks to the worker as a panel does, from a page of the extension. */
export async function chooseForOrigin(stellar: StellarBrowser, origin: string, settings: object) {
  const page = await stellar.open(`chrome-extension://${stellar.extensionId}/manifest.json`);
  const answer = await page.evaluate(
    (params) =>
      new Promise<{ error?: string }>((resolve) => {
        const port = chrome.runtime.connect({ name: 'stellar-panel' });
        port.onMessage.addListener(resolve);
        port.postMessage({ id: 1, method: 'setOrigin', params });
      }),
    { origin, settings },
  );
  await page.close();
  if (answer.error) throw new Error(answer.error);
}
