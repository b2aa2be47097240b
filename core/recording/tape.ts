/** The `replay` section of a recording: what came into the page, in order, and what the app made of it. */
import type { FindingKind } from '../findings/finding.ts';
import type { Json } from '../values/encoded.ts';

export const REPLAY_VERSION = 1;

/** An element, by role and name, and by whatever else may tell it when those do not. */
export interface Target {
  role: string;
  name: string;
  /** Tags and their places, as in `body>main:nth-of-type(1)>button:nth-of-type(2)`. ` ` crosses a shadow root. */
  path: string;
  testId?: string;
  id?: string;
  /** A field's `name` attribute. */
  field?: string;
  /** The text of the row or item that it is in, which must be the same. */
  row?: string;
  /** The text around it, which only settles a tie. */
  near?: string;
}

export interface UploadedFile {
  name: string;
  type: string;
  size: number;
  text?: string;
}

/** A place in an element, as shares of its width and height, or a distance in pixels. */
export type Pair = [x: number, y: number];

export const MODIFIERS = ['ctrlKey', 'shiftKey', 'altKey', 'metaKey'] as const;

/** What a person or an agent did. */
export type Step =
  /** A `scripted` one came from a test or the console, which can click what no pointer reaches. */
  | {
      action: 'click' | 'dblclick' | 'contextmenu';
      target: Target;
      held?: (typeof MODIFIERS)[number][];
      at?: Pair;
      scripted?: boolean;
    }
  /** `value` is all that the field then holds. With `more`, it goes on from the last one, as the same step. With `commits`, `change` comes at once. */
  | { action: 'type'; target: Target; value: string; secret?: boolean; more?: boolean; commits?: boolean }
  | { action: 'select'; target: Target; options: string[] }
  | { action: 'press'; target?: Target; key: string }
  | { action: 'drag'; target: Target; at?: Pair; to?: Target; by: Pair }
  | { action: 'upload'; target: Target; files: UploadedFile[] }
  | { action: 'go'; by: number }
  | { action: 'visit'; hash: string }
  | { action: 'hover'; target: Target }
  | { action: 'scroll'; target?: Target; to: Pair };

/** Something that happened. `of` is the index of an exchange or a socket. */
export type Happening =
  | ({ kind: 'step' } & Step)
  /** Scripts have loaded, so what comes next may take long. */
  | { kind: 'code' }
  | { kind: 'request' | 'response' | 'body' | 'connect' | 'open'; of: number }
  /** `data` is absent where it was binary. */
  | { kind: 'message' | 'sent'; of: number; data?: string; event?: string; id?: string }
  | { kind: 'close'; of: number; code?: number };

/** `t` is in milliseconds from the start of the load. */
export type Cue = Happening & { t: number };
export type StepCue = Extract<Cue, { kind: 'step' }>;

export interface TapedExchange {
  method: string;
  /** A path, where it is of the page's own origin. */
  url: string;
  sent?: string;
  /** 0 where it failed. Absent where the app cancelled it first, or no answer had come. */
  status?: number;
  statusText?: string;
  headers?: [string, string][];
  body?: string;
  /** Why there is no `body`, though the response had one. */
  missing?: 'unread' | 'binary' | 'too large';
}

export type Entries = [key: string, value: string][];

export interface Stored {
  local: Entries;
  session: Entries;
  cookies: Entries;
}

/** A part of a store, as it was when a step was over. With no `value` it was gone. */
export interface StateChange {
  step: number;
  store: string;
  path: string[];
  value?: Json;
}

export interface TapedFinding {
  step: number;
  kind: FindingKind;
  /** The request that it is about, as in `GET /api/cart`. */
  about: string;
  message: string;
}

/** What the app did. Step 0 is the load itself. */
export interface Outcome {
  /** The steps before this one had left the page's backlog. */
  knownFrom: number;
  states: StateChange[];
  /** Those of the stores that are a component's own. Only their last state is held. */
  components: string[];
  /** Store and path of each number that a timer keeps moving. */
  ticking: string[];
  findings: TapedFinding[];
}

/** One load of the page. */
export interface Tape {
  /** Path, query and fragment. */
  address: string;
  origin: string;
  /** Epoch milliseconds at which `t` is 0. */
  startedAt: number;
  duration: number;
  viewport: Pair;
  storage: Stored;
  cues: Cue[];
  exchanges: TapedExchange[];
  /** The address of each WebSocket and EventSource. */
  sockets: string[];
  /** The answers to `confirm` and `prompt`, in order. */
  dialogs: (string | boolean | null)[];
  /** What stands in the place of secrets. */
  standIns: string[];
  /** What is missing or cut, in words. */
  gaps: string[];
  outcome: Outcome;
}

export interface ReplaySection {
  version: number;
  loads: Tape[];
}

/** Hovers and scrolls only lead up to a step, and further keys continue one. */
export function beginsStep(cue: Happening): boolean {
  if (cue.kind !== 'step') return false;
  return cue.action === 'type' ? !cue.more : cue.action !== 'hover' && cue.action !== 'scroll';
}

/** The cues, each with the number of the step that it belongs to. */
export function numbered<C extends Happening>(cues: readonly C[]): [cue: C, step: number][] {
  let step = 0;
  return cues.map((cue) => [cue, beginsStep(cue) ? ++step : step]);
}
