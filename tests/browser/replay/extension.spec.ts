import type { Download, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { shopRoutes } from '../../../examples/shop/api/routes.ts';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { playwrightEntry, serveShop } from '../../support/replay.ts';
import { expect, test } from '../../support/test.ts';
import { says } from '../link/link-test.ts';
import { inspect, NARROW } from '../panel/panel.ts';
import { app, stateOf } from './lab.ts';

test('an agent records, the code is edited, and a replay says that the finding is gone', async ({ stellar, agent }) => {
  const shop = await serveShop(shopRoutes);
  const page = await stellar.open(shop.url);
  await page.evaluate(`localStorage.token = 'made-up-token-4711'`);
  await page.reload();
  await agent.sees('ShippingStore');
  await agent.text('stellar_recording', { action: 'start', name: 'plain' });
  await agent.text('stellar_recording', { action: 'stop' });
  expect(await agent.call('stellar_replay', { name: 'plain' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('replay: true'),
  });

  await agent.text('stellar_recording', { action: 'start', name: 'race', replay: true });
  await page.evaluate(() => {
    const named = (name: string) =>
      [...document.querySelectorAll('button')].find(({ innerText }) => innerText === name)!;
    named('Antarctica').click();
    named('Europe').click();
  });
  await expect(page.getByText('$240 to Antarctica')).toBeVisible();
  const stopped = await agent.text('stellar_recording', { action: 'stop' });
  expect(stopped).toContain('stale-response');
  expect(stopped).not.toContain('standIns');

  shop.apiCalls.length = 0;
  expect(await agent.text('stellar_replay', { name: 'race' })).toMatch(/Findings: 1 now, 0 gone[^]*No differences/);
  expect(shop.apiCalls).toEqual([]);

  await shop.fix();
  await page.reload();
  await agent.sees('ShippingStore');
  await expect(page.getByText('Mars globe')).toBeVisible();
  shop.apiCalls.length = 0;
  const reply = await agent.text('stellar_replay', { name: 'race' });
  expect(reply).toMatch(/Findings: 0 now, 1 gone[^]*stale-response is gone[^]*ShippingStore quote.price: 240 → 6/);
  expect(shop.apiCalls).toEqual([]);
  expect(await agent.text('stellar_recording', { action: 'compare', name: 'race', with: 'race (replay)' })).toContain(
    'quote.price: 240 → 6',
  );

  // The app is the person's again once they use it, and their storage was never touched.
  expect(await page.evaluate('localStorage.token')).not.toBe('made-up-token-4711');
  await page.getByRole('button', { name: 'Add Mars globe' }).click();
  await expect(page.getByText('Mars globe Saved')).toBeVisible();
  await page.reload();
  expect(await page.evaluate('[localStorage.token, sessionStorage.length]')).toEqual(['made-up-token-4711', 0]);

  await agent.sees('ShippingStore');
  expect(await agent.text('stellar_replay', { name: 'race', network: 'live' })).toMatch(
    /^LIVE NETWORK: this replay repeats writes/,
  );
  expect(shop.apiCalls).toContain('GET /api/shipping?to=Europe');
  await shop.close();
});

test('an agent replays over the bridge, with no extension', async ({ page, serve, agent }) => {
  const body = app(
    '<button id="go">Go</button>',
    `stellar.startStellar(stellar.withAgentControl(), stellar.withHttpTrafficMonitoring(), stellar.withStellarBridge({ url: 'ws://localhost:${agent.bridgePort}' }));
    go.onclick = async () => set({ n: (await get('/api/n')).text.length });`,
  );
  let asked = 0;
  // Too long for session storage to hand over.
  const { url } = await serve('operate/plain.ts', {
    body,
    routes: { '/api/n': () => ({ text: 'ab '.repeat(200_000 + asked++) }) },
  });
  await page.goto(`${url}/?features=later`);
  await says(agent, 'stellar_ui', {}, 'Go');
  await agent.text('stellar_recording', { action: 'start', name: 'go', replay: true });
  await agent.text('stellar_act', { action: 'click', target: '#go' });
  await agent.text('stellar_recording', { action: 'stop' });
  expect(await agent.text('stellar_replay', { name: 'go' })).toContain('No differences');
  expect([asked, (await stateOf(page)).n, await page.evaluate('indexedDB.databases()')]).toEqual([1, 600_000, []]);
});

test('the panel records an app with no library across loads, exports a test, and compares', async ({
  stellar,
  serve,
  page: bare,
}, info) => {
  let release = () => {};
  let isFixed = false;
  const routes: Routes = {
    '/api/settings': () => ({ cities: ['Oslo', 'Rome'] }),
    '/fixed.js': (_request, response) =>
      response.setHeader('content-type', 'text/javascript').end(isFixed ? 'var fixed' : ''),
    async '/api/quote'(_request, _response, url) {
      if (url.searchParams.get('city') === 'Rome') return { price: 6 };
      await new Promise<void>((resolve) => (release = resolve));
      return { price: 240 };
    },
  };
  const { url } = await serve('replay/quotes.tsx', { routes, head: '<script src="/fixed.js"></script>' });
  const page = await stellar.open(url);
  const { button, panel, devtools } = await inspect(stellar, page);

  async function record(page: Page) {
    await Promise.all([page.waitForEvent('load'), button('Reload and record').click()]);
    await page.waitForFunction('window.__stellarDevtools?.describe().recordingActive');
    await page.getByText('Second page').click();
    await page.waitForURL('**/second');
    await page.waitForFunction('window.__stellarDevtools?.describe().recordingActive');
    for (const name of ['Oslo', 'Rome']) await page.getByRole('button', { name }).click();
    await expect(page.getByText('6 to Rome')).toBeVisible();
    release();
    await page.waitForFunction('__stellarDevtools.http().every(({ pending }) => !pending)');
    await button('Stop').click();
    await expect(button('Reload and record')).toBeEnabled();
    await expect(button('Export as test')).toBeVisible();
  }
  await record(page);
  const downloads: Download[] = [];
  devtools.on('download', (download) => downloads.push(download));
  await button('Export as test').click();
  await expect.poll(() => downloads.length).toBe(2);
  const saved = async (end: string) =>
    (await downloads.find((one) => one.suggestedFilename().endsWith(end))!.path()) as string;
  expect(readFileSync(await saved('.spec.ts'), 'utf8')).toMatch(
    /'4\. click button "Rome"'[^]*kind === 'stale-response'/,
  );

  const { replay } = await playwrightEntry();
  const same = await replay(bare, await saved('.recording.json'));
  expect(same).toMatchObject({ differences: [], findings: [{ kind: 'stale-response' }] });
  await expect(bare.getByText('240 to Rome')).toBeVisible();

  isFixed = true;
  await page.evaluate('localStorage.clear()');
  await page.goto(url);
  await expect(button('Reload and record')).toBeEnabled();
  await record(page);
  await button('Compare').click();
  const comparison = panel.getByRole('region', { name: 'Comparison' });
  await expect(comparison.getByRole('row', { name: /price/ }).last().getByRole('cell')).toHaveText(['240', '6']);
  await expect(comparison.getByRole('rowheader', { name: 'Gone: stale-response' })).toBeVisible();
  await devtools.screenshot({ path: info.outputPath('wide.png') });
  await devtools.setViewportSize(NARROW);
  await devtools.screenshot({ path: info.outputPath('narrow.png') });
});
