import { figure, median, printTable, ratio, verdict } from '../report.ts';
import type { Reading } from './measure.ts';
import { BARE, CLOSED, OLD, OPEN, REDUX, TOOLS, type Contender, type Workload } from './plan.ts';

export interface Result {
  workload: Workload;
  readings: Map<Contender, Reading>;
}

/** What a tool adds to the bare app. Where that is within the noise, `value` is the noise: an upper bound. */
interface Cost {
  value: number;
  bound: boolean;
}
type CostOf = (result: Result, tool: Contender) => Cost;

const PEERS = [OLD, REDUX].filter((tool) => TOOLS.includes(tool));
const OURS = [CLOSED, OPEN].filter((tool) => TOOLS.includes(tool));

function cost(read: (reading: Reading) => number, noise: (base: Reading, workload: Workload) => number): CostOf {
  return ({ workload, readings }, tool) => {
    const base = readings.get(tool.base!)!;
    const [added, least] = [read(readings.get(tool)!) - read(base), noise(base, workload)];
    return { value: Math.max(added, least), bound: added < least };
  };
}

const HEAP_NOISE_KB = 40;
function halfInterquartile({ rounds }: Reading) {
  const sorted = rounds.toSorted((a, b) => a - b);
  const quarter = Math.floor((sorted.length - 1) / 4);
  return (sorted.at(-1 - quarter)! - sorted[quarter]!) / 2;
}
const time = cost(({ rounds }) => median(rounds), halfInterquartile);
const creation = cost(
  ({ creation }) => creation,
  ({ creation }) => creation / 10,
);
const growth = cost(
  ({ growth }) => growth / 1000,
  (_, { first }) => HEAP_NOISE_KB / first,
);
const held = cost(
  ({ held }) => held / 1000,
  () => HEAP_NOISE_KB,
);

const amount = ({ value, bound }: Cost) => `${bound ? '< ' : ''}${figure(value)}`;
function lead(peer: Cost, ours: Cost) {
  if (peer.bound && ours.bound) return 'too close';
  return peer.value < ours.value ? 'peer wins' : `${ours.bound ? '> ' : ''}${ratio(peer.value, ours.value)}`;
}

function columns(result: Result, of: CostOf, peers: Contender[]) {
  const against = (peer: Contender) => OURS.map((ours) => lead(of(result, peer), of(result, ours)));
  return Object.fromEntries([
    ...TOOLS.map((tool) => [tool.name, amount(of(result, tool))]),
    ...peers.map((peer) => [`${peer.name} ÷ closed, open`, against(peer).join(', ')]),
  ]);
}

export function printCapture(results: Result[]) {
  const table = (title: string, of: CostOf, peers: Contender[], bare?: (reading: Reading) => number) => {
    const rows = results.map((result) => ({
      Workload: result.workload.name,
      ...(bare && result.readings.has(BARE) && { 'Bare app (whole)': bare(result.readings.get(BARE)!) }),
      ...columns(result, of, peers),
    }));
    printTable(title, rows);
  };
  const old = PEERS.filter((peer) => peer === OLD);
  table('Main-thread ms added to each update', time, PEERS, ({ rounds }) => median(rounds));
  table('Main-thread ms added to creating the store', creation, [], ({ creation }) => creation);
  table('Heap kB that each update retains', growth, old);
  table('Heap kB held in all after those updates', held, old, ({ held }) => held / 1000);
  const targets = OURS.flatMap((ours) => [...leads(results, ours), ...scaling(results, ours)]);
  if (targets.length) printTable('Capture targets', targets);
}

function leads(results: Result[], ours: Contender) {
  const result = results.find(({ workload }) => workload.shape === 'entities' && workload.rows === 10_000);
  if (!result) return [];
  const row = (what: string, of: CostOf, peer: Contender, times: number) => ({
    Target: `${ours.name}, 10,000 entities: ${what} at least ${times}× below ${peer.name}`,
    Measured: lead(of(result, peer), of(result, ours)),
    Result: verdict(of(result, peer).value >= times * of(result, ours).value),
  });
  return [
    ...PEERS.map((peer) => row('overhead', time, peer, 20)),
    ...(PEERS.includes(OLD) ? [row('heap retained by an update', growth, OLD, 100)] : []),
  ];
}

function scaling(results: Result[], ours: Contender) {
  return Object.entries({ entities: 'entity map', array: 'array' }).flatMap(([shape, label]) => {
    const costs = results.filter(({ workload }) => workload.shape === shape).map((result) => time(result, ours).value);
    if (costs.length < 4) return [];
    const steps = costs.slice(1).map((value, index) => value / costs[index]!);
    return {
      Target: `${ours.name}, ${label}: each 10× the rows costs at most 10× the time`,
      Measured: steps.map((step) => ratio(step, 1)).join(', '),
      Result: verdict(steps.every((step) => step <= 10)),
    };
  });
}
