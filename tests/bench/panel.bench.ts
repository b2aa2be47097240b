import type { Frame } from '@playwright/test';
import { expect, inspect, type Inspected, test } from '../browser/panel/panel.ts';
import { fileOf, longRecording } from '../fixtures/panel/recordings.ts';
import { figure, median, printTable, ratio, verdict } from './report.ts';

const ROWS = 10_000;
const HEAP_CAP_MB = 300;
const FRAME_MS = 1000 / 60;

/**
 * Brings the store's changes up to `total`, each to one row. They go straight into the page's log, since what
 * capturing them costs is another benchmark's subject, and from there by the usual way to the panel.
 */
async function changeRows({ page, rows }: Inspected, total: number) {
  await page.evaluate(
    async ({ total, ROWS }) => {
      const recorder = (window as any)[Symbol.for('stellar.recorder')];
      const instance = [...recorder.log.instances.values()].at(-1) as any;
      for (let n = instance.last + 1; n <= total; n++) {
        const path = ['entityMap', `row-${(n * 7919) % ROWS}`, 'qty'];
        recorder.emit({
          type: 'state',
          instance: instance.id,
          route: '/',
          by: 'restock',
          patch: [{ op: 'set', path, value: n }],
        });
        if (n % 1000 === 0) await new Promise((resolve) => setTimeout(resolve, 60));
      }
    },
    { total, ROWS },
  );
  await expect(rows('Stores', 'Rows')).toContainText(total.toLocaleString('en-US'), { timeout: 120_000 });
}

/** From a click on an entry at a random place until the details are laid out, for each of 40 clicks. */
function selectionTimes(panel: Frame): Promise<number[]> {
  return panel.evaluate(async () => {
    const list = document.querySelector('[aria-label=History][role=listbox]')!;
    const heading = () => document.querySelector('[aria-label=Details] h2')!.textContent;
    const times: number[] = [];
    for (let turn = 1; turn <= 40; turn++) {
      list.scrollTop = ((turn * 0.618) % 1) * list.scrollHeight;
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      const before = heading();
      const started = performance.now();
      list.querySelectorAll<HTMLElement>('[role=option]')[12]!.click();
      for (let wait = 0; heading() === before; wait++)
        await (wait < 20 ? null : new Promise((resolve) => setTimeout(resolve)));
      document.body.getBoundingClientRect();
      times.push(performance.now() - started);
    }
    return times;
  });
}

test('the panel with a long history', async ({ ui }) => {
  test.setTimeout(300_000);
  const { page, panel } = ui;
  const session = await page.context().newCDPSession(panel);
  await page.evaluate(`{
    const rows = Array.from({ length: ${ROWS} }, (_, n) => ['row-' + n, { id: 'row-' + n, name: 'Item ' + n, qty: 0 }]);
    addStore('Rows', { entityMap: Object.fromEntries(rows) });
  } 0`);
  await ui.show('State');
  await ui.lines('State', 'entityMap').click();

  const rows = [];
  let base = 0;
  for (const entries of [1_000, 100_000, 300_000]) {
    await changeRows(ui, entries);
    const times = await selectionTimes(panel);
    base ||= median(times);
    await session.send('HeapProfiler.collectGarbage');
    rows.push({
      'changes sent': entries,
      'select, median (ms)': median(times),
      'slowest (ms)': Math.max(...times),
      'to 1,000 entries': ratio(median(times), base),
      'DOM elements': await panel.locator('*').count(),
      'heap (MB)': (await session.send('Runtime.getHeapUsage')).usedSize / 1e6,
    });
  }
  const long = rows[1]!['select, median (ms)'];
  const heap = Math.max(...rows.map((row) => row['heap (MB)']));
  printTable(
    `Selecting an entry of a ${figure(ROWS)}-row store, with its rows open in the State tree`,
    rows,
    `At 100,000 entries, at most twice the cost at 1,000: ${verdict(long <= 2 * base)}. Under 50 ms: ${verdict(long < 50)}. ` +
      `Heap under ${HEAP_CAP_MB} MB: ${verdict(heap < HEAP_CAP_MB)}.`,
  );
});

/** Brings the history up to `total` entries: half of them clicks with three changes each, and half one stream. */
async function addInteractions({ page, rows }: Inspected, total: number) {
  const changes = await page.evaluate(async (total) => {
    const recorder = (window as any)[Symbol.for('stellar.recorder')];
    const [instance] = recorder.log.instances.values();
    const change = (cause: unknown, key: string) => {
      const patch = [{ op: 'set', path: [key], value: recorder.log.seq }];
      recorder.emit({ type: 'state', instance: instance.id, route: '/', cause, patch });
    };
    for (let round = 1; recorder.log.seq < total; round++) {
      for (let turn = 0; turn < 2; turn++) change(recorder.trigger('message', 'ticker'), 'ticks');
      const click = recorder.trigger('click', `Add ${recorder.log.seq}`);
      for (const key of ['count', 'total', 'dirty']) change(click, key);
      if (round % 125 === 0) await new Promise((resolve) => setTimeout(resolve, 60));
    }
    return instance.last;
  }, total);
  await expect(rows('Stores', 'Counter')).toContainText(changes.toLocaleString('en-US'), { timeout: 120_000 });
}

/** For each of 40 turns, from a click until the tree and the details are laid out. */
function groupTimes(panel: Frame): Promise<Record<'open' | 'select' | 'openStream', number[]>> {
  return panel.evaluate(async () => {
    const tree = document.querySelector('[aria-label=History][role=tree]')!;
    const rows = () => [...tree.querySelectorAll<HTMLElement>('[role=treeitem]')];
    async function scrollTo(part: number) {
      tree.scrollTop = part * tree.scrollHeight;
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    }
    async function timeClick(row: HTMLElement, attribute: string) {
      const before = row.getAttribute(attribute);
      const started = performance.now();
      row.click();
      for (let wait = 0; row.getAttribute(attribute) === before; wait++)
        await (wait < 20 ? null : new Promise((resolve) => setTimeout(resolve)));
      document.body.getBoundingClientRect();
      return performance.now() - started;
    }
    const times = { open: [] as number[], select: [] as number[], openStream: [] as number[] };
    for (let turn = 1; turn <= 40; turn++) {
      await scrollTo((turn * 0.618) % 1);
      const group = rows()[12]!;
      times.open.push(await timeClick(group, 'aria-expanded'));
      times.select.push(await timeClick(group.nextElementSibling as HTMLElement, 'aria-selected'));
      await timeClick(group, 'aria-selected');
      await timeClick(group, 'aria-expanded');
      await scrollTo(0);
      const stream = rows().find((row) => row.textContent.includes('ticker'))!;
      times.openStream.push(await timeClick(stream, 'aria-expanded'));
      await timeClick(stream, 'aria-expanded');
    }
    return times;
  });
}

test('the panel with a long grouped history', async ({ launch, url }) => {
  test.setTimeout(300_000);
  const stellar = await launch({ host: false });
  const ui = await inspect(stellar, await stellar.open(url), { grouped: true });
  await expect(ui.lines('History', 'Loaded')).toBeVisible();
  const medians = [];
  for (const entries of [1_000, 100_000]) {
    await addInteractions(ui, entries);
    // The first round only warms the code up, which would otherwise flatter the longer history.
    await groupTimes(ui.panel);
    medians.push(Object.values(await groupTimes(ui.panel)).map(median));
  }
  const [short, long] = medians as [number[], number[]];
  const actions = ['Open an interaction', 'Select a change in it', 'Open a stream that has half of the entries'];
  printTable(
    'The grouped history',
    actions.map((action, i) => ({
      action,
      '1,000 entries, median (ms)': short[i]!,
      '100,000 entries, median (ms)': long[i]!,
      ratio: ratio(long[i]!, short[i]!),
    })),
    `At 100,000 entries, at most twice the cost at 1,000: ${verdict(long.every((ms, i) => ms <= 2 * short[i]!))}.`,
  );
});

/** Pans on each of 90 frames. Gives the script and layout time of each, and the time from frame to frame. */
function panTimes(panel: Frame): Promise<{ work: number[]; frames: number[] }> {
  return panel.evaluate(async () => {
    const chart = document.querySelector('.chart')!;
    const clientX = chart.getBoundingClientRect().right - 50;
    const [work, frames]: [number[], number[]] = [[], []];
    let last = await new Promise<number>(requestAnimationFrame);
    for (let frame = 0; frame < 90; frame++) {
      const started = performance.now();
      chart.dispatchEvent(new WheelEvent('wheel', { deltaX: frame % 30 < 15 ? 12 : -12, clientX, cancelable: true }));
      for (let wait = 0; wait < 20; wait++) await null;
      chart.getBoundingClientRect();
      work.push(performance.now() - started);
      const now = await new Promise<number>(requestAnimationFrame);
      frames.push(now - last);
      last = now;
    }
    return { work, frames };
  });
}

test('the panel with a long timeline', async ({ launch }) => {
  const stellar = await launch({ host: false });
  const { panel, show, button } = await inspect(stellar, await stellar.open('about:blank'));
  await show('Recordings');
  const rows = [];
  let base = 0;
  for (const [nodes, zooms] of [
    [100, [1]],
    [10_000, [1, 5, 2]],
  ] as const) {
    await panel.locator('input[type=file]').setInputFiles(fileOf('long.json', longRecording(nodes)));
    await expect(panel.getByText(`${figure(nodes)} nodes in`)).toBeVisible();
    let steps = 0;
    for (const more of zooms) {
      for (let step = 0; step < more; step++, steps++) await button('Zoom in').click();
      const { work, frames } = await panTimes(panel);
      rows.push({
        nodes,
        'in view': Math.round(nodes / 1.6 ** steps),
        'marks drawn': await panel.locator('.chart .mark').count(),
        'work per frame, median (ms)': median(work),
        'frame to frame, median (ms)': median(frames),
        'to 100 nodes': ratio(median(frames), (base ||= median(frames))),
      });
    }
  }
  const slowest = Math.max(...rows.map((row) => row['frame to frame, median (ms)']));
  printTable('Panning the timeline', rows, `60 frames a second: ${verdict(slowest < FRAME_MS * 1.1)}.`);
});
