import { expect, test } from '../support/test.ts';
import { createStore, measure, update, type Tab } from './capture/measure.ts';
import { attachMeter } from './capture/meter.ts';
import { CONTENDERS, WORKLOADS } from './capture/plan.ts';
import { printCapture, type Result } from './capture/tables.ts';
import { printTable, ratio, verdict } from './report.ts';

const routes = { '/api/rows': () => Array.from({ length: 20 }, (_, id) => ({ id, name: `Item ${id}`, price: 19.5 })) };

test('capture beside the peers', async ({ browser, stellar, serve }) => {
  const tabs: Tab[] = [];
  for (const contender of CONTENDERS) {
    const { url } = await serve(`capture-bench/${contender.entry}.ts`, { routes });
    const page = await (contender.extension ? stellar.context : browser).newPage();
    await page.goto(url);
    const opened = contender.extension === 'open' ? await stellar.openPanel(page) : undefined;
    tabs.push({ contender, url, page, meter: await attachMeter(page), panel: opened?.panel });
  }
  const isolates = await Promise.all(tabs.map(async ({ meter }) => (await meter.cdp.send('Runtime.getIsolateId')).id));
  expect(new Set(isolates).size, 'each tab has a thread and a heap of its own').toBe(tabs.length);

  const results: Result[] = [];
  for (const workload of WORKLOADS) results.push({ workload, readings: await measure(workload, tabs) });
  printCapture(results);
});

test('a million updates', async ({ stellar, serve }) => {
  const page = await stellar.open((await serve('capture-bench/stellar.ts')).url);
  const meter = await attachMeter(page);
  await createStore(page, 'Rows', { shape: 'entities', rows: 100 });
  const heaps: Record<string, number> = {};
  let made = 0;
  for (const mark of [0, 50_000, 250_000, 500_000, 1_000_000]) {
    made += await update(page, mark - made, Infinity, 100);
    heaps[`After ${made.toLocaleString('en-US')}`] = (await meter.heap()) / 1e6;
  }
  expect(await page.evaluate(async () => (await bench).isCurrent())).toBe(true);

  // The backlog is full by the second mark.
  const [, full, ...later] = Object.values(heaps);
  const most = Math.max(...later);
  const row = { ...heaps, 'Most ÷ after 50,000': ratio(most, full!), 'Within 10%': verdict(most <= full! * 1.1) };
  printTable('Page heap in MB over a million updates', [row]);
});
