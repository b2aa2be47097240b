import type { Browser, Page } from '@playwright/test';
import { shopRoutes } from '../../examples/shop/api/routes.ts';
import { playwrightEntry, recordForReplay, serveShop } from '../support/replay.ts';
import { expect, test } from '../support/test.ts';
import { median, printTable, ratio, verdict } from './report.ts';

/** `STELLAR_REPLAYS=3 npm run bench -- replay.bench` tries it quickly. */
const REPLAYS = Number(process.env['STELLAR_REPLAYS'] ?? 50);
const THROTTLING = [1, 4];

/** The race as the demo's card describes it, against its real delays, with no pause for thought. */
async function playRace(page: Page) {
  const answers = ['Antarctica', 'Europe'].map((to) => page.waitForResponse(`**/api/shipping?to=${to}`));
  await page.getByRole('button', { name: 'Antarctica' }).click();
  await page.getByRole('button', { name: 'Europe' }).click();
  for (const answer of answers) await (await answer).finished();
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
}

const showsRace = (page: Page) => page.getByText('$240 to Antarctica').isVisible();

/** Runs `work` in fresh contexts, and times it from a blank page to the end. */
async function repeat<T>(browser: Browser, rate: number, work: (page: Page) => Promise<T>) {
  const runs = [];
  for (let n = 0; n < REPLAYS; n++) {
    const context = await browser.newContext();
    const page = await context.newPage();
    await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate });
    const start = performance.now();
    const result = await work(page);
    runs.push({ result, ms: performance.now() - start, raced: await showsRace(page) });
    await context.close();
  }
  return runs;
}

test("replaying the demo's race", async ({ browser }, info) => {
  test.setTimeout(60 * 60_000);
  const { replay } = await playwrightEntry();
  const har = info.outputPath('race.har');
  const routes = { ...shopRoutes };
  const shop = await serveShop(routes);
  const context = await browser.newContext({ recordHar: { path: har, urlFilter: '**/api/**' } });
  const page = await context.newPage();
  const start = performance.now();
  await page.goto(shop.url);
  const recording = await recordForReplay(page, () => playRace(page));
  const recordedMs = performance.now() - start;
  await context.close();
  expect(recording.findings).toMatchObject([{ kind: 'stale-response' }]);

  // From here on the server has only the app's files.
  for (const route of Object.keys(routes)) Reflect.deleteProperty(routes, route);
  shop.apiCalls.length = 0;
  const of = (count: number) => `${count} of ${REPLAYS}`;
  const rows = [];
  for (const rate of THROTTLING) {
    const cpu = rate === 1 ? 'as it is' : `${rate}× slower`;
    const ours = await repeat(browser, rate, (page) => replay(page, recording, { baseURL: shop.url }));
    const hars = await repeat(browser, rate, async (page) => {
      await page.routeFromHAR(har, { url: '**/api/**' });
      await page.goto(shop.url);
      await playRace(page);
    });
    const raced = ours.filter(({ raced, result }) => raced && result.findings[0]?.kind === 'stale-response').length;
    const same = ours.filter(({ result }) => !result.differences.length).length;
    const [ms, harMs] = [ours, hars].map((runs) => median(runs.map((run) => run.ms))) as [number, number];
    const isMet = raced === REPLAYS && same === REPLAYS && (rate > 1 || ms < recordedMs);
    rows.push(
      {
        tool: 'Stellar',
        cpu,
        'race comes back': of(raced),
        'no difference': of(same),
        'median ms': ms,
        'of the recording': ratio(ms, recordedMs),
        target: verdict(isMet),
      },
      {
        tool: 'routeFromHAR',
        cpu,
        'race comes back': of(hars.filter(({ raced }) => raced).length),
        'median ms': harMs,
        'of the recording': ratio(harMs, recordedMs),
      },
    );
  }
  printTable(
    "Replaying the demo's race",
    rows,
    `The recording took ${Math.round(recordedMs)} ms, from a blank page to the last response, with two clicks and no pause between them. ` +
      `Each replay has a fresh browser context and is timed the same way. The API is stopped, and ${shop.apiCalls.length} requests reached it.`,
  );
  await shop.close();
});
