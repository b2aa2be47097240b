import { oneLine, preview } from '../queries/text.ts';
import type { Finding, Recording } from '../recording/recording.ts';
import type { Tape } from '../recording/tape.ts';
import { type Course, courseOfTapes } from './course.ts';
import type { Difference } from './difference.ts';
import { differencesBetween } from './differences.ts';
import { joinLoads } from './join-loads.ts';
import { type Network, NETWORKS, type Performance, type Venue } from './script.ts';
import { secretsFor } from './secrets.ts';
import { sectionOf } from './section.ts';

const MAX_LISTED = 20;

export interface ReplaySettings {
  /** `'recorded'`, the default, answers from the recording and lets no request out. `'live'` repeats every request, writes too. */
  network?: Network;
  /** What was typed into secret fields, by each field's name. Without it they get a stand-in. */
  secrets?: Record<string, string>;
}

export interface ReplayResult {
  /** What the app did this time. */
  recording: Recording;
  findings: Finding[];
  /** Empty when the app did the same. */
  differences: Difference[];
  /** What the recording lacks, and where the replay had to make do. */
  notes: string[];
}

/** A step could not be done. */
export class ReplayStopped extends Error {
  override readonly name = 'ReplayStopped';
  readonly step: number;
  /** The controls that the page has instead. */
  readonly candidates: string[];
  /** Those of the steps before it. */
  readonly differences: Difference[];
  readonly recording: Recording;

  constructor(action: string, stop: NonNullable<Performance['stop']>, { recording, differences, notes }: ReplayResult) {
    const list = (title: string, lines: string[]): string[] =>
      lines.length ? [title, ...lines.slice(0, MAX_LISTED).map((line) => `- ${oneLine(line, 800)}`)] : [];
    const soFar = differences.map(({ message }) => message);
    super(
      [
        `The replay stopped at step ${stop.step}, ${action}: ${oneLine(stop.problem)}. If that change is meant, record again.`,
        ...list('Candidates:', stop.candidates),
        ...(soFar.length ? list('Differences so far:', soFar) : ['There were no differences so far.']),
        ...list('Notes:', notes),
      ].join('\n'),
    );
    this.step = stop.step;
    this.candidates = stop.candidates;
    this.differences = differences;
    this.recording = recording;
  }
}

/** A course as far as a step, which is left out. */
function before(course: Course, step: number): Course {
  const isEarlier = (one: { step: number }): boolean => one.step < step;
  const { steps, requests, findings } = course;
  return {
    ...course,
    steps: steps.slice(0, step),
    requests: requests.filter(isEarlier),
    findings: findings.filter(isEarlier),
  };
}

const tapesOf = (done: Performance[]): Tape[] => done.flatMap(({ recording }) => sectionOf(recording).loads);
const stepsIn = (tapes: Tape[]): number => (tapes.length ? courseOfTapes(tapes).steps.length : 0);
const hasStores = ({ outcome }: Tape): boolean =>
  outcome.states.some(({ store }) => !/^(local|session)Storage$/.test(store));

/** What to say before a replay on the live network. */
export function liveWarning(recording: Recording): string {
  const exchanges = sectionOf(recording).loads.flatMap((tape) => tape.exchanges);
  const writes = exchanges.filter(({ method }) => !/^(GET|HEAD|OPTIONS)$/.test(method));
  const named = [...new Set(writes.map(({ method, url }) => oneLine(`${method} ${url}`, 80)))].slice(0, 5);
  return `LIVE NETWORK: this replay repeats writes on the real back end. The recording has ${writes.length ? `${writes.length}: ${named.join(', ')}` : 'none, but changed code may send some'}.`;
}

/** Replays a recording, load by load, and compares. Rejects with {@link ReplayStopped} at a step that cannot be done. */
export async function driveReplay(
  venue: Venue,
  recording: Recording,
  { network = 'recorded', secrets = {} }: ReplaySettings = {},
): Promise<ReplayResult> {
  if (!NETWORKS.includes(network)) throw new Error(`"network" must be "recorded" or "live", not ${preview(network)}.`);
  const { loads } = sectionOf(recording);
  const given = secretsFor(loads, secrets);
  const recordedAt = new Date().toISOString();
  const done: Performance[] = [];

  function compare(): Difference[] {
    const offsets = done.map((_, i) => stepsIn(loads.slice(0, i)));
    const skipped = done.flatMap((one, i) => one.skipped.map((step) => step + (offsets[i] as number)));
    const stop = done.at(-1)?.stop;
    const end = stop ? stop.step + (offsets.at(-1) as number) : Infinity;
    const [a, b] = [loads.slice(0, done.length), tapesOf(done)].map((tapes) => before(courseOfTapes(tapes), end));
    return differencesBetween(a as Course, b as Course, { replayed: true, skipped });
  }

  let differences: Difference[] = [];
  async function play(whole: Tape, i: number): Promise<void> {
    // The page has no use for what came of it last time.
    const tape = { ...whole, outcome: undefined };
    const renamed = [...(done.at(-1)?.renamed ?? []), ...(given[i] ?? [])];
    await venue.open({ id: `${recordedAt} ${i}`, tape, network, continues: i > 0, renamed });
    done[i] = await venue.result(false);
    const earlier = differences.length;
    differences = compare();
    if (done[i].stop || differences.length === earlier) return;
    done[i] = await venue.result(true);
    differences = compare();
  }
  for (const [i, tape] of loads.entries()) {
    if (!done.at(-1)?.stop) await play(tape, i).finally(() => venue.end().catch(() => undefined));
  }

  const replayed = joinLoads(
    done.map((one) => one.recording),
    { name: `${recording.name} (replay)`, recordedAt },
  );
  const notes = [...new Set([...loads.flatMap(({ gaps }) => gaps), ...done.flatMap((one) => one.notes)])];
  const result = { recording: replayed, findings: replayed.findings, differences, notes };
  const stop = done.at(-1)?.stop;
  if (stop) {
    const step = stop.step + stepsIn(loads.slice(0, done.length - 1));
    throw new ReplayStopped(courseOfTapes(loads).steps[step]?.text ?? '', { ...stop, step }, result);
  }
  // With no store to look at there is no finding either, which would pass for a fix.
  if (loads.some(hasStores) && !tapesOf(done).some(hasStores))
    throw new Error(
      'Stellar saw none of the recorded stores in the replay. Check that the address serves the same app, as a development build.',
    );
  return result;
}
