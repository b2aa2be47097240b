import type { Shape } from '../../fixtures/capture-bench/shapes.ts';

export interface Workload {
  name: string;
  shape: Shape;
  rows: number;
  /** The untimed first updates, over which heap is measured. */
  first: number;
  /** The most updates in one timed round, and the longest that it may take. */
  round: [count: number, ms: number];
  rounds: number;
}

const SIZES = [100, 1000, 10_000, 100_000];

function workload(label: string, shape: Shape, rows: number): Workload {
  const first = rows > 10_000 || shape === 'replace' ? 8 : 40;
  // The targets are set at these, and a small overhead is hard to tell from the bare app's own cost.
  const rounds = shape === 'entities' && rows >= 10_000 ? 9 : 3;
  return { name: `${label}, ${rows.toLocaleString('en-US')} rows`, shape, rows, first, round: [500, 350], rounds };
}

const ALL_WORKLOADS: Workload[] = [
  ...SIZES.map((rows) => workload('Entity map', 'entities', rows)),
  workload('Entity map with string ids', 'stringIds', 10_000),
  ...SIZES.map((rows) => workload('Array', 'array', rows)),
  { ...workload('Insert at the front', 'insert', 10_000), round: [100, 350] },
  workload('Replace everything', 'replace', 10_000),
  { name: '1,000 fetches', shape: 'fetch', rows: 100, first: 40, round: [320, Infinity], rounds: 3 },
];

export interface Contender {
  name: string;
  entry: string;
  /** Runs in the browser that has the extension, and perhaps with the Stellar tab open. */
  extension?: 'closed' | 'open';
  /** What its overhead is counted from. */
  base?: Contender;
}

export const BARE: Contender = { name: 'Bare app', entry: 'bare' };
// DevTools slows a page by itself, whatever tab it shows.
const BARE_OPEN: Contender = { name: 'Bare app, DevTools open', entry: 'bare', extension: 'open' };
export const OLD: Contender = { name: 'Stellar 0.4.1', entry: 'stellar-0.4.1', base: BARE };
export const REDUX: Contender = { name: 'Redux stand-in', entry: 'redux-stand-in', base: BARE };
export const CLOSED: Contender = { name: 'Panel closed', entry: 'stellar', extension: 'closed', base: BARE };
export const OPEN: Contender = { name: 'Panel open', entry: 'stellar', extension: 'open', base: BARE_OPEN };

function chosen<Named extends { name: string }>(all: Named[], variable: string): Named[] {
  const pattern = new RegExp(process.env[variable] ?? '', 'i');
  const matching = all.filter(({ name }) => pattern.test(name));
  if (!matching.length) throw new Error(`${variable} matches none of: ${all.map(({ name }) => name).join('; ')}`);
  return matching;
}

export const WORKLOADS = chosen(ALL_WORKLOADS, 'BENCH_WORKLOADS');
export const TOOLS = chosen([OLD, REDUX, CLOSED, OPEN], 'BENCH_TOOLS');
export const CONTENDERS = [...new Set(TOOLS.map((tool) => tool.base!)), ...TOOLS];
