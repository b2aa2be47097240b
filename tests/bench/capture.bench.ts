import { TURNED_OFF } from '../../extension/switches.ts';
import { expect, test } from '../support/test.ts';
import { createStore, measure, update, type Tab } from './capture/measure.ts';
import { attachMeter } from './capture/meter.ts';
import { CONTENDERS, WORKLOADS } from './capture/plan.ts';
import { printCapture, type Result } from './capture/tables.ts';
import { TICKET_API as routes } from './capture/ticket-api.ts';
import { printTable, ratio } from './report.ts';

/** Keeps the extension from finding the bare app's stores by itself. */
const LEFT_ALONE = `<script>dispatchEvent(new Event('${TURNED_OFF.find}'))</script>`;

test('capture beside the peers', async ({ browser, stellar, serve }) => {
  const tabs: Tab[] = [];
  for (const contender of CONTENDERS) {
    const head = contender.base ? '' : LEFT_ALONE;
    const { url } = await serve(`capture-bench/${contender.entry}.ts`, { routes, head });
    const urls = { angular: url, clients: (await serve('capture-bench/clients.ts', { routes, head })).url };
    const page = await (contender.extension ? stellar.context : browser).newPage();
    await page.goto(url);
    const opened = contender.extension === 'open' ? await stellar.openPanel(page) : undefined;
    tabs.push({ contender, urls, page, meter: await attachMeter(page), panel: opened?.panel });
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
  await createStore(page, 'Rows', 'entities', 100);
  const heaps: Record<string, number> = {};
  let made = 0;
  for (const mark of [0, 50_000, 250_000, 500_000, 1_000_000]) {
    made += (await update(page, { count: mark - made, perTask: 100 })).made;
    heaps[`After ${made.toLocaleString('en-US')}`] = (await meter.heap()) / 1e6;
  }
  expect(await page.evaluate(async () => (await bench).isCurrent())).toBe(true);

  // The backlog is full by the second mark.
  const [, full, ...later] = Object.values(heaps);
  const most = Math.max(...later);
  const row = { ...heaps, 'Most ÷ after 50,000': ratio(most, full!) };
  printTable('Page heap in MB over a million updates', [row]);
});
