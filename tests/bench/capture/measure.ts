import { expect, type Frame, type Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/root.ts';
import type { Pace } from '../../fixtures/capture-bench/runner.ts';
import type { Meter, Timing } from './meter.ts';
import { CLOSED, isClient, OPEN, type Contender, type Workload } from './plan.ts';

export interface Tab {
  contender: Contender;
  urls: { angular: string; clients: string };
  page: Page;
  meter: Meter;
  panel?: Frame;
}

export interface Reading {
  creation: Timing;
  rounds: Timing[];
  /** Bytes held after the rounds, the store itself included. */
  held: number;
  /** Milliseconds, of the tasks that Stellar gave itself in one more round. */
  longestTask?: number;
}

const plan = (page: Page, name: string, shape: string, rows: number) =>
  page.evaluate(async (args) => (await bench).plan(...args), [name, shape, rows] as const);
const create = (page: Page) => page.evaluate(async () => (await bench).create());

export const update = (page: Page, pace: Pace) => page.evaluate(async (pace) => (await bench).update(pace), pace);

export async function createStore(page: Page, name: string, shape: string, rows: number) {
  await plan(page, name, shape, rows);
  await create(page);
}

/** Runs one workload in every tab. Their rounds alternate, so that a slow spell of the machine hits them all. */
export async function measure(workload: Workload, all: Tab[]): Promise<Map<Contender, Reading>> {
  const tabs = all.filter(({ contender }) => contender.runs?.(workload) ?? true);
  const readings = new Map<Contender, Reading>();
  for (const tab of tabs) readings.set(tab.contender, await prepare(workload, tab));
  for (let round = 0; round < workload.rounds; round++) {
    for (const { contender, page, meter } of tabs) {
      await page.bringToFront();
      readings.get(contender)!.rounds.push(await meter.time(() => update(page, workload.pace)));
    }
  }
  for (const tab of tabs) {
    const { contender, page, meter } = tab;
    const reading = readings.get(contender)!;
    reading.held += await meter.heap();
    if (contender === OPEN) await expect(tab.panel!.getByText('Rows').first()).toBeVisible();
    if (contender === OPEN && workload.pace.pause)
      reading.longestTask = await meter.longestTimer(() => update(page, workload.pace));
    if (process.env['BENCH_PROFILE'] && [CLOSED, OPEN].includes(contender)) await profile(workload, tab);
    const current = await page.evaluate(async () => (await bench).isCurrent());
    expect.soft(current, `${contender.name} recorded the last update of "${workload.name}"`).toBe(true);
  }
  return readings;
}

async function prepare(workload: Workload, { page, urls, meter, contender }: Tab): Promise<Reading> {
  const { shape, rows, pace } = workload;
  await page.goto(isClient(workload) ? `${urls.clients}/?${contender.entry}` : urls.angular);
  // A small store runs the same code first, so that it is compiled.
  await createStore(page, 'Warm-up', shape, 100);
  await update(page, { count: pace.pause || shape === 'stream' ? 12 : 300 });
  const empty = await meter.heap();
  await plan(page, 'Rows', shape, rows);
  await meter.settled();
  const creation = await meter.time(() => create(page));
  return { creation, rounds: [], held: -empty };
}

async function profile(workload: Workload, { contender, page, meter: { cdp, settled } }: Tab) {
  await cdp.send('Profiler.enable');
  await cdp.send('Profiler.start');
  await update(page, { ...workload.pace, count: 20_000, ms: 2000 });
  await settled();
  const { profile } = await cdp.send('Profiler.stop');
  const name = `${workload.name} ${contender.name}`.replace(/[,%]/g, '').replaceAll(' ', '-').toLowerCase();
  mkdirSync(fromRoot('.cache/profiles'), { recursive: true });
  writeFileSync(fromRoot('.cache/profiles', `${name}.cpuprofile`), JSON.stringify(profile));
}
