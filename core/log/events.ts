import type { Encoded } from '../values/encoded.ts';
import type { Patch } from '../values/patch.ts';

/** The nearest cause of an event. `{ via: 'timer' }` alone is a timer's work whose start is out of reach. */
export interface Cause {
  seq?: number;
  via?: 'timer';
  /** Likely, but not certain. */
  inferred?: true;
}

interface Stamp {
  /** The event's id: 1, 2, 3… within one load of one frame. */
  seq: number;
  /** Milliseconds since the recorder started. */
  t: number;
  cause?: Cause;
}

export interface StoreInfo {
  name: string;
  description?: string;
  sourceHint?: string;
  typeDefinition?: string;
  /** Stellar found it; the app did not declare it. */
  found?: true;
  /** It is one component's own state, and so gives way to the stores that are shared. */
  scope?: 'component';
}

/** A store instance appeared. This is its snapshot 0. */
export interface StoreEvent extends Stamp, StoreInfo {
  type: 'store';
  /** Unique within the load, as in `CartStore#1`. */
  instance: string;
  state: Encoded;
  route: string;
  /** Whether time travel can write to it. */
  restorable: boolean;
}

export interface StateEvent extends Stamp {
  type: 'state';
  instance: string;
  patch: Patch;
  route: string;
  /** The store method that made the change. */
  by?: string;
  /** The call site, which a later `source` event resolves. */
  site?: number;
  note?: 'mutated in place' | 'time travel';
  /** The call of a store method that this change is part of. */
  call?: { method: string; args: Encoded };
}

/** The app took in a response with no recorded change: it wrote what a store already held, or changed the page. */
export interface HandledEvent extends Stamp {
  type: 'handled';
}

export interface DestroyEvent extends Stamp {
  type: 'destroy';
  instance: string;
}

export const TRIGGER_KINDS = [
  'click',
  'input',
  'key',
  'submit',
  'navigation',
  'ngrx-event',
  'action',
  'message',
  'error',
  'agent',
  'load',
  'console',
  'drag',
  'contextmenu',
  'scroll',
  'hover',
  'focus',
  'blur',
  'paste',
] as const;
export type TriggerKind = (typeof TRIGGER_KINDS)[number];

const GESTURES: readonly TriggerKind[] = ['click', 'input', 'key', 'submit', 'drag', 'contextmenu', 'paste', 'agent'];

/** Whether a person, or an agent in their place, meant to set something going by it. */
export const isGesture = (kind: TriggerKind): boolean => GESTURES.includes(kind);

export interface TriggerEvent extends Stamp {
  type: 'trigger';
  kind: TriggerKind;
  /** Bare, as in `Add` or `[Cart] Added`. Empty when only structure is recorded. */
  label: string;
  payload?: Encoded;
  /** A library's bookkeeping, which lists fold away. */
  routine?: true;
}

export interface Body {
  contentType?: string;
  /** In bytes, where known. */
  size?: number;
  /** Parsed where it is JSON or a form. Absent for binary bodies and ones that the app never read. */
  value?: Encoded;
  truncated?: true;
}

export interface RequestEvent extends Stamp {
  type: 'request';
  transport: 'fetch' | 'xhr';
  method: string;
  url: string;
  headers?: Encoded;
  body?: Body;
  /** Equal for requests with the same raw method, URL and body. Absent when the body is unknown. */
  sameAs?: string;
  /** Sent by React StrictMode's second run of an effect. */
  rerun?: true;
}

export interface ResponseEvent extends Stamp {
  type: 'response';
  request: number;
  /** 0 when no response came. */
  status: number;
  duration: number;
  headers?: Encoded;
  error?: string;
  aborted?: true;
}

/** A body that became known after its request or response did. */
export interface BodyEvent extends Stamp {
  type: 'body';
  request: number;
  of: 'request' | 'response';
  body: Body;
}

/** A call site, resolved through source maps where there are any. Lines count from 1. */
export interface SourceEvent extends Stamp {
  type: 'source';
  site: number;
  /** As the source map names it, such as `src/app/cart.store.ts`. */
  file: string;
  line: number;
  /** Where DevTools finds that file. */
  url: string;
  /** The method that holds the line, for changes that could not name theirs when they happened. */
  by?: string;
}

export interface RecordingEvent extends Stamp {
  type: 'recording';
  action: 'start' | 'stop';
  name: string;
  /** On a start: it carries on a recording from before this load, and so covers the load from its beginning. */
  resumed?: true;
  /** On a start: it is made for replay, and so each of its loads logs a `tape`. */
  replay?: true;
}

/** One load's share of a recording's `replay` section, as the recording stops or the page is about to go. */
export interface TapeEvent extends Stamp {
  type: 'tape';
  /** Sanitized. Whoever uses it checks its form. */
  tape: object;
}

export type SnapshotEvent = StoreEvent | StateEvent;
export type LogEvent =
  | SnapshotEvent
  | HandledEvent
  | DestroyEvent
  | TriggerEvent
  | RequestEvent
  | ResponseEvent
  | BodyEvent
  | SourceEvent
  | RecordingEvent
  | TapeEvent;

/** An event before the recorder has numbered and timed it. */
export type Unstamped<E = LogEvent> = E extends LogEvent ? Omit<E, 'seq' | 't'> : never;

export type Mode = 'sanitized' | 'unsanitized' | 'structure';

/** One run of the recorder in one frame. */
export interface Load {
  id: string;
  /** Epoch milliseconds at which `t` is 0. */
  startedAt: number;
  mode: Mode;
}
