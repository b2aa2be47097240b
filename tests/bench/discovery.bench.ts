import type { BrowserContext, Page } from '@playwright/test';
import { VUE_FLAGS } from '../browser/stores/found.ts';
import { expect, test } from '../support/test.ts';
import { figure, median, printTable, ratio, verdict } from './report.ts';

const ROUNDS = Number(process.env['ROUNDS'] ?? 9);
const RENDERS = 5;
const APPS = { React: 'react.tsx', Vue: 'vue.ts', Angular: 'angular.ts' };
const WINDOW = { viewport: { width: 1280, height: 720 } };

/** Long enough for what Stellar puts off, such as reading names from the source, to be counted. */
const settle = (page: Page) =>
  page.evaluate(() => new Promise((resolve) => setTimeout(() => requestIdleCallback(resolve), 300)));

/** Opens a tab, with a function that gives how many ms of CPU its main thread spends on some work. */
async function openTab(context: BrowserContext, url: string) {
  const page = await context.newPage();
  // The app's own process has to exist before it is measured.
  await page.goto(`${url}/api/blank`);
  const cdp = await context.newCDPSession(page);
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')!.value * 1000;
  async function cost(work: () => Promise<unknown>) {
    const before = await spent();
    await work();
    await settle(page);
    return (await spent()) - before;
  }
  return { page, cost };
}

async function measure(context: BrowserContext, url: string, renders: number) {
  const { page, cost } = await openTab(context, url);
  const start = await cost(() => page.goto(url));
  await expect(page.locator('h1')).toHaveText('Ready');
  const toggle = () => page.evaluate(() => document.getElementById('toggle')!.click());
  const rendering = [];
  for (let n = 0; n < renders; n++) {
    rendering.push(await cost(toggle));
    expect(await page.evaluate(() => document.querySelectorAll('li').length)).toBe(1000);
    await cost(toggle);
  }
  const stores = await page.evaluate(() => window.__stellarDevtools?.describe().stores.length ?? 0);
  await page.close();
  return { start, render: renders ? median(rendering) : 0, stores };
}

test('the cost of finding stores', async ({ serve, launch, browser }) => {
  const extension = (await launch({ host: false, ...WINDOW })).context;
  const bare = await browser.newContext(WINDOW);

  async function compare(entry: string, renders: number) {
    const routes = { '/api/blank': () => ({}) };
    const { url } = await serve(`discovery-bench/${entry}`, { routes, esbuild: VUE_FLAGS });
    const runs = [];
    // In turn, so that a change in the machine's load falls on both alike.
    for (let n = 0; n < ROUNDS; n++)
      runs.push([await measure(bare, url, renders), await measure(extension, url, renders)]);
    expect(runs.map(([without, found]) => [without!.stores, found!.stores > 0])).toEqual(
      runs.map(() => [0, renders > 0]),
    );
    return (work: 'start' | 'render') =>
      [0, 1].map((side) => median(runs.map((run) => run[side]![work]))) as [number, number];
  }

  const rows = [];
  const row = (page: string, work: string, [without, found]: [number, number], target: string, met: boolean) => ({
    page,
    work,
    'bare, ms': without,
    'with the extension, ms': found,
    cost: `${figure(found - without)} ms, ${ratio(found, without)}`,
    target: `${target}: ${verdict(met)}`,
  });
  for (const [name, entry] of Object.entries(APPS)) {
    const costOf = await compare(entry, RENDERS);
    for (const [work, times] of [
      ['start-up', costOf('start')],
      ['1,000 components', costOf('render')],
    ] as const)
      rows.push(row(name, work, times, 'within 10%', times[1] <= 1.1 * times[0]));
  }
  const plain = (await compare('plain.ts', 0))('start');
  rows.push(row('No framework', 'load', plain, 'under 2 ms', plain[1] - plain[0] < 2));

  printTable(
    'The cost of finding stores',
    rows,
    `CPU time of the page's main thread, with the extension alone and DevTools closed; medians of ${ROUNDS} tabs. ` +
      'The apps are small development builds with one shared store, and each component has state of its own. ' +
      "Angular's start-up includes compiling its templates in the page.",
  );
});
