import type { Log } from '../../log/log.ts';
import { preview } from '../../queries/text.ts';
import { buildRecording } from '../../recording/build.ts';
import type { Recording } from '../../recording/recording.ts';
import { recordingsIn, type Span } from '../../recording/spans.ts';
import { comparisonText } from '../comparison-text.ts';
import type { ToolContext } from '../context.ts';
import { pageOf } from './page.ts';
import { namesText, type Query } from './query.ts';
import { recordingText } from './recording-text.ts';

/** The last one stopped here, since a page's backlog soon lets go of a long recording's events. */
const lastStopped = new WeakMap<Log, Recording>();

/** A recording that can be had, wherever it is. */
interface Held extends Pick<Recording, 'name' | 'recordedAt' | 'duration'> {
  running?: boolean;
  open(): Recording | undefined | Promise<Recording | undefined>;
}

const NONE = 'There are no recordings. Make one with action "start", then "stop".';
export const COMPARE_NEEDS = 'To compare, give "name" and "with": two recordings from action "list".';

export function listedLine({ name, recordedAt, duration, running }: Omit<Held, 'open'>): string {
  return `- ${JSON.stringify(name.slice(0, 500))}, ${recordedAt}, ${running ? 'still running' : `${duration} ms`}`;
}

/** `stellar_recording`: starts, stops, lists, gives and compares recordings. */
export async function recording(query: Query): Promise<string> {
  const { action, name, with: other } = query.args;
  if (action === 'start') return start(query, name ?? 'recording');
  if (action === 'stop') return recordingText(query, await stop(query));

  const held = await heldRecordings(query.context);
  if (action === 'list')
    return pageOf(query, held.length ? 'Recordings, newest first:' : NONE, held.length, (i) =>
      listedLine(held[i] as Held),
    );
  if (action !== 'compare') return recordingText(query, await openNamed(held, name));
  if (name === undefined || other === undefined) throw new Error(COMPARE_NEEDS);
  return comparisonText(await openNamed(held, name), await openNamed(held, other), query.room);
}

/** A whole recording as JSON, for the MCP process to keep and to replay. */
export async function recordingFile(context: ToolContext, name: string | undefined): Promise<string> {
  await context.sync(false);
  const held = await heldRecordings(context);
  if (held.find((one) => one.name === name)?.running)
    throw new Error(`Recording ${preview(name)} is still running. End it with action "stop" first.`);
  return JSON.stringify({ recording: await openNamed(held, name), isSaved: !!context.recordings });
}

async function openNamed(held: Held[], name: string | undefined): Promise<Recording> {
  const found = await held.find((one) => name === undefined || one.name === name)?.open();
  if (found) return found;
  const known = namesText(new Set(held.map((one) => one.name)), name);
  throw new Error(held.length ? `No recording ${preview(name)}. Known: ${known}.` : NONE);
}

async function start({ context, log, args: { replay } }: Query, name: string): Promise<string> {
  if (log.recording)
    throw new Error(`Recording ${preview(log.recording.name)} is running already. End it with action "stop" first.`);
  if (replay && log.load.mode === 'structure')
    throw new Error('withStructureOnly() records no values, so nothing can be replayed. Leave "replay" out.');
  await (context.recordings?.start?.(name, replay) ?? context.ask('record', { action: 'start', name, replay }));
  const reach = replay ? ' For replay it has the steps and responses since the page loaded.' : '';
  return `Recording ${preview(name)} has started.${reach} Use the app, then call again with action "stop".`;
}

async function stop({ context, log }: Query): Promise<Recording> {
  const idle = new Error('No recording is running. Begin one with action "start", or see action "list".');
  const saved = await context.recordings?.stop?.();
  if (saved) return saved;
  if (!log.recording) throw idle;
  await context.ask('record', { action: 'stop' });
  await context.sync(false);
  const spans = spansIn(context).at(-1);
  if (!spans) throw idle;
  const stopped = buildRecording(spans);
  lastStopped.set(context.log(), stopped);
  return stopped;
}

function spansIn(context: ToolContext): Span[][] {
  return recordingsIn([...(context.earlier?.() ?? []), context.log()]);
}

/** Newest first. Where the panel saves recordings, the log adds only the running one: a deleted one stays deleted. */
async function heldRecordings(context: ToolContext): Promise<Held[]> {
  const { recordings } = context;
  const inLog = spansIn(context).map((spans): Held => {
    const [first, last] = [spans[0], spans.at(-1)] as [Span, Span];
    const began = first.log.load.startedAt + first.start;
    return {
      name: first.name,
      recordedAt: new Date(began).toISOString(),
      duration: Math.round(last.log.load.startedAt + last.end - began),
      running: last.running && last.log === context.log(),
      open: () => buildRecording(spans),
    };
  });
  const running = inLog.filter((one) => one.running);
  if (recordings) {
    const saved = await recordings.list();
    return [...running, ...saved.map((one) => ({ ...one, open: () => recordings.get(one.name) }))];
  }
  const ended = inLog.filter((one) => !one.running);
  const kept = lastStopped.get(context.log());
  if (kept) {
    // The log's own copy may have lost its beginning since, but it ends when the kept one does.
    const endOf = (one: Held | Recording): number => Date.parse(one.recordedAt) + one.duration;
    const twin = ended.findLastIndex((one) => one.name === kept.name && Math.abs(endOf(one) - endOf(kept)) <= 2);
    ended.splice(Math.max(twin, 0), twin < 0 ? 0 : 1, { ...kept, open: () => kept });
  }
  return [...running, ...ended.reverse()];
}
