import { expect, type Frame, type Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/root.ts';
import type { Meter } from './meter.ts';
import { CLOSED, OPEN, type Contender, type Workload } from './plan.ts';

export interface Tab {
  contender: Contender;
  url: string;
  page: Page;
  meter: Meter;
  panel?: Frame;
}

export interface Reading {
  /** Milliseconds to create the store. */
  creation: number;
  /** Milliseconds for each update, in each round. */
  rounds: number[];
  /** Bytes that each of the first updates left behind. */
  growth: number;
  /** Bytes held after them, the store itself included. */
  held: number;
}

export async function createStore(page: Page, name: string, { shape, rows }: Pick<Workload, 'shape' | 'rows'>) {
  await page.evaluate(async (args) => (await bench).create(...args), [name, shape, rows] as const);
  return 1;
}

export function update(page: Page, ...args: [count: number, ms?: number, perTask?: number]) {
  return page.evaluate(async (args) => (await bench).update(...args), args);
}

/** Runs one workload in every tab. Their rounds alternate, so that a slow spell of the machine hits them all. */
export async function measure(workload: Workload, tabs: Tab[]): Promise<Map<Contender, Reading>> {
  const readings = new Map<Contender, Reading>();
  for (const tab of tabs) readings.set(tab.contender, await prepare(workload, tab));
  for (let round = 0; round < workload.rounds; round++) {
    for (const { contender, page, meter } of tabs) {
      readings.get(contender)!.rounds.push(await meter.timeEach(() => update(page, ...workload.round)));
    }
  }
  for (const tab of tabs) {
    const current = await tab.page.evaluate(async () => (await bench).isCurrent());
    expect.soft(current, `${tab.contender.name} recorded the last update of "${workload.name}"`).toBe(true);
    if (tab.contender === OPEN) await expect(tab.panel!.getByText('Rows').first()).toBeVisible();
    if (process.env['BENCH_PROFILE'] && [CLOSED, OPEN].includes(tab.contender)) await profile(workload, tab);
  }
  return readings;
}

async function prepare(workload: Workload, { page, url, meter }: Tab): Promise<Reading> {
  await page.goto(url);
  // Compiled code takes heap too, so a small store runs the same code first.
  await createStore(page, 'Warm-up', { shape: workload.shape, rows: 10 });
  await update(page, workload.shape === 'fetch' ? 20 : 300);
  await meter.settled();
  const empty = await meter.heap();
  const creation = await meter.timeEach(() => createStore(page, 'Rows', workload));
  const created = await meter.heap();
  await update(page, workload.first);
  await meter.settled();
  const updated = await meter.heap();
  return { creation, rounds: [], growth: (updated - created) / workload.first, held: updated - empty };
}

async function profile(workload: Workload, { contender, page, meter: { cdp, settled } }: Tab) {
  await cdp.send('Profiler.enable');
  await cdp.send('Profiler.start');
  await update(page, 20_000, 2000);
  await settled();
  const { profile } = await cdp.send('Profiler.stop');
  const name = `${workload.name} ${contender.name}`.replaceAll(',', '').replaceAll(' ', '-').toLowerCase();
  mkdirSync(fromRoot('.cache/profiles'), { recursive: true });
  writeFileSync(fromRoot('.cache/profiles', `${name}.cpuprofile`), JSON.stringify(profile));
}
