import { figure, median, printTable, ratio } from '../report.ts';
import type { Reading } from './measure.ts';
import type { Timing } from './meter.ts';
import { BARE, CLOSED, OPEN, REDUX, TOOLS, type Contender, type Workload } from './plan.ts';

export interface Result {
  workload: Workload;
  readings: Map<Contender, Reading>;
}

/** The readings of one figure in one tab: one for each round. */
type Samples = (reading: Reading) => number[];

const ofUpdates =
  (part: keyof Timing): Samples =>
  ({ rounds }) =>
    rounds.map((round) => round[part]);
const ofCreation =
  (part: keyof Timing): Samples =>
  ({ creation }) => [creation[part]];

/** Half the interquartile range, or a tenth of a single reading. */
function noiseOf(samples: number[]) {
  const sorted = samples.toSorted((a, b) => a - b);
  const quarter = Math.floor((sorted.length - 1) / 4);
  return sorted.length > 1 ? (sorted.at(-1 - quarter)! - sorted[quarter]!) / 2 : sorted[0]! / 10;
}

/** What a tool adds to the bare app. Where that is within the noise, `value` is the noise: an upper bound. */
function costOf({ readings }: Result, tool: Contender, samplesOf: Samples) {
  const reading = readings.get(tool);
  if (!reading) return undefined;
  const base = samplesOf(readings.get(tool.base!)!);
  const [added, least] = [median(samplesOf(reading)) - median(base), noiseOf(base)];
  return { value: Math.max(added, least), sign: added < least ? '< ' : '' };
}

function rowOf(result: Result, samplesOf: Samples) {
  const bare = result.readings.get(BARE);
  const peer = costOf(result, REDUX, samplesOf);
  const cell = (tool: Contender) => {
    const cost = costOf(result, tool, samplesOf);
    if (!cost) return '';
    const isCompared = peer && !peer.sign && (tool === CLOSED || tool === OPEN);
    return `${cost.sign}${figure(cost.value)}${isCompared ? ` (${ratio(cost.value, peer.value)})` : ''}`;
  };
  return {
    Workload: result.workload.name,
    'Bare app (whole)': bare ? median(samplesOf(bare)) : '',
    ...Object.fromEntries(TOOLS.map((tool) => [tool.name, cell(tool)])),
  };
}

export function printCapture(results: Result[]) {
  const table = (title: string, samplesOf: Samples) =>
    printTable(
      title,
      results.map((result) => rowOf(result, samplesOf)),
      `In brackets: against "${REDUX.name}".`,
    );
  table('Delay to the app, in ms for each update', ofUpdates('delay'));
  table('Main-thread ms in all for each update', ofUpdates('total'));
  table('Delay to the app, in ms to create the store', ofCreation('delay'));
  table('Main-thread ms in all to create the store', ofCreation('total'));
  table('Heap MB held after all updates', ({ held }) => [held / 1e6]);
  const tasks = results.flatMap(({ workload, readings }) => {
    const ms = readings.get(OPEN)?.longestTask;
    return ms === undefined ? [] : { Workload: workload.name, ms };
  });
  if (tasks.length) printTable("The longest task of Stellar's own, with the panel open", tasks);
}
