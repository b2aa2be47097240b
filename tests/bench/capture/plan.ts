import type { Pace } from '../../fixtures/capture-bench/runner.ts';

export interface Workload {
  name: string;
  shape: string;
  rows: number;
  /** One timed round. */
  pace: Pace;
  rounds: number;
}

function workload(label: string, shape: string, rows: number, pace: Pace = { count: 500, ms: 300 }): Workload {
  // A small overhead is hard to tell from the bare app's own cost.
  const rounds = shape === 'entities' && rows === 10_000 ? 7 : 3;
  return { name: `${label}, ${rows.toLocaleString('en-US')} rows`, shape, rows, pace, rounds };
}

/** With time between two updates, as an app that polls has. */
const spaced = (label: string, shape: string, rows: number) =>
  workload(label, shape, rows, { count: rows > 1000 ? 3 : 8, pause: 20 + rows / 40 });

const ALL_WORKLOADS: Workload[] = [
  ...[100, 1000, 10_000].map((rows) => spaced('Refetch with 1% changed', 'poll', rows)),
  ...[100, 1000, 10_000].map((rows) => spaced('Refetch with all new', 'new', rows)),
  spaced('Redux Toolkit refetch', 'redux', 1000),
  spaced('Zustand refetch', 'zustand', 1000),
  workload('Typing', 'typing', 1000, { count: 100 }),
  workload('60 Hz stream', 'stream', 1000, { count: 30 }),
  ...[1000, 10_000, 100_000].map((rows) => workload('One entity', 'entities', rows)),
  workload('One entity with string ids', 'stringIds', 10_000),
  workload('One item of an array', 'array', 10_000),
  workload('Insert at the front', 'insert', 10_000, { count: 100, ms: 300 }),
  workload('A field of every row', 'replace', 10_000, { count: 4, pause: 60 }),
];

/** These run with the extension alone, in a page of their own. */
export const isClient = ({ shape }: Workload) => shape === 'redux' || shape === 'zustand';

export interface Contender {
  name: string;
  entry: string;
  /** Runs in the browser that has the extension, and perhaps with the Stellar tab open. */
  extension?: 'closed' | 'open';
  /** What its overhead is counted from. */
  base?: Contender;
  runs?(workload: Workload): boolean;
}

export const BARE: Contender = { name: 'Bare app', entry: 'bare' };
// DevTools slows a page by itself, whatever tab it shows.
const BARE_OPEN: Contender = { name: 'Bare app, DevTools open', entry: 'bare', extension: 'open' };
export const OLD: Contender = {
  name: 'Stellar 0.4.1',
  entry: 'stellar-0.4.1',
  base: BARE,
  runs: (one) => !isClient(one),
};
export const REDUX: Contender = { name: 'Stringify and post', entry: 'redux-stand-in', base: BARE };
export const FLOOR: Contender = {
  name: 'Reading the keys',
  entry: 'floor',
  base: BARE,
  runs: ({ shape }) => shape === 'entities' || shape === 'stringIds',
};
export const CLOSED: Contender = { name: 'Panel closed', entry: 'stellar', extension: 'closed', base: BARE };
export const OPEN: Contender = { name: 'Panel open', entry: 'stellar', extension: 'open', base: BARE_OPEN };

function chosen<Named extends { name: string }>(all: Named[], variable: string): Named[] {
  const pattern = new RegExp(process.env[variable] ?? '', 'i');
  const matching = all.filter(({ name }) => pattern.test(name));
  if (!matching.length) throw new Error(`${variable} matches none of: ${all.map(({ name }) => name).join('; ')}`);
  return matching;
}

export const WORKLOADS = chosen(ALL_WORKLOADS, 'BENCH_WORKLOADS');
export const TOOLS = chosen([OLD, REDUX, FLOOR, CLOSED, OPEN], 'BENCH_TOOLS');
export const CONTENDERS = [...new Set(TOOLS.map((tool) => tool.base!)), ...TOOLS];
