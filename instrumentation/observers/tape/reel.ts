/**
 * What has come into the page since it loaded, since a recording for replay may be asked for at any time.
 * It is raw, and never leaves the page: `cutTape` sanitizes it, when the most secrets are known.
 */
import type { Cue, Happening, Step, Stored, Tape, TapedExchange } from '../../../core/recording/tape.ts';
import { currentRecorder, globals } from '../../recorder/current.ts';

export const MAX_CUES = 20_000;
/** In characters, for one body or message, and for all of a load. */
export const MAX_BODY = 2e6;
export const MAX_BODIES = 8e6;

const REEL = 'stellar.reel';

export type RawCue = Cue & {
  /** Where the log stood as a step began. */
  mark?: { load: string; seq: number };
  /** The field that was typed into, which a later recorder may know to be secret. */
  field?: WeakRef<Element>;
};

export interface RawExchange extends TapedExchange {
  /** They are not taped, but tell which values are secret. */
  sentHeaders: [string, string][];
}

export interface Reel extends Pick<Tape, 'address' | 'startedAt' | 'sockets' | 'dialogs'> {
  storage: Stored;
  cues: RawCue[];
  exchanges: RawExchange[];
  /** The questions of the `prompt` calls, by their place in `dialogs`. */
  questions: Map<number, string>;
  /** Raw text. */
  gaps: Set<string>;
  /** The characters that may still be kept. */
  room: number;
  /** A recording for replay is running, so bodies that the app does not read are worth reading. */
  isWanted: boolean;
  /** A replay is doing the steps, and tells them itself. */
  isPlayed: boolean;
  /** Takes its wrappers out, and forgets all that it holds. */
  letGo(): void;
}

/** All copies of Stellar in a frame share one, and it outlives their recorders. */
export function currentReel(): Reel | undefined {
  return globals()[Symbol.for(REEL)] as Reel | undefined;
}

export function setReel(reel: Reel | undefined): void {
  globals()[Symbol.for(REEL)] = reel;
}

export const isFull = ({ cues }: Reel): boolean => cues.length >= MAX_CUES;

export function addCue(reel: Reel, happening: Happening): RawCue {
  const cue = { ...happening, t: Math.round(performance.now()) };
  if (isFull(reel))
    reel.gaps.add(`Only the first ${MAX_CUES} events since the page loaded are held. Reload, and record less.`);
  else reel.cues.push(cue);
  return cue;
}

export function addStep(reel: Reel, step: Step): RawCue {
  const log = currentRecorder()?.log;
  return Object.assign(addCue(reel, { kind: 'step', ...step }), { mark: log && { load: log.load.id, seq: log.seq } });
}

export function dropCue({ cues }: Reel, cue: RawCue | undefined): void {
  const at = cue ? cues.lastIndexOf(cue) : -1;
  if (at >= 0) cues.splice(at, 1);
}

/** The text, if there is room for it. */
export function keep(reel: Reel, text: string): string | undefined {
  if (text.length > Math.min(MAX_BODY, reel.room)) return undefined;
  reel.room -= text.length;
  return text;
}

export function addDialog(answer: string | boolean | null, question?: unknown): void {
  const reel = currentReel();
  if (!reel || isFull(reel)) return;
  if (typeof question === 'string') reel.questions.set(reel.dialogs.length, question);
  reel.dialogs.push(answer);
}
