import type { StoreDescription } from '../../../core/queries/describe.ts';
import type { HttpEvent } from '../../../core/queries/requests.ts';
import type { ModeMark, StateSnapshot, StoreEntry } from '../../../core/queries/snapshots.ts';
import type { Reason } from '../../../core/queries/why.ts';
import type { ShownChange } from '../../../core/queries/wording.ts';
import type { Recording } from '../../../core/recording/recording.ts';

/** Picks one instance of a store. The default is the latest live one, else the one destroyed last. */
export interface InstanceQuery {
  instance?: string;
}

export interface Description extends ModeMark {
  version: string;
  stores: StoreDescription[];
  api: string[];
  recordingActive: boolean;
  caveat: string;
}

export interface StateDiff extends ModeMark {
  from: StateSnapshot;
  to: StateSnapshot;
  changes: ShownChange[];
}

export interface ShownReason extends Omit<Reason, 'changes'>, ModeMark {
  changes: ShownChange[];
  /** For a computed: the instance whose state changed. */
  instance?: string;
}

/** A place in a store, and why it is as it is. */
export interface ExplainedPlace {
  store: string;
  instance: string;
  path: string;
  /** The beginning of its JSON. */
  value: string;
  why: ShownReason[];
}

export interface ExplainedElement {
  component: string;
  /** Whether the element itself is known to show `places`. If not, they are what its component reads or holds. */
  exact: boolean;
  places: ExplainedPlace[];
}

/**
 * `window.__stellarDevtools`. All but `save` are synchronous and give plain JSON. An unknown store gives `null`.
 *
 * @example __stellarDevtools.why('CartStore', 'total')[0].text
 */
export interface StellarDevtools {
  describe(): Description;
  snapshot(): StoreEntry[];
  snapshot(name: string, query?: InstanceQuery): StoreEntry | null;
  /** The last `n` snapshots, oldest first. */
  history(name: string, n?: number, query?: InstanceQuery): StateSnapshot[] | null;
  /** The last two snapshots, and what differs. */
  diff(name: string, query?: InstanceQuery): StateDiff | null;
  /** The latest changes to a dotted path, newest first, each with its causes. */
  why(name: string, path?: string, query?: InstanceQuery): ShownReason[] | null;
  /** The state behind an element, as in `behind($0)`. `null` if no component of the app is known to render it. */
  behind(element: Element): ExplainedElement | null;
  http(): HttpEvent[];
  record: {
    /** With `replay`, the recording also gets the steps and the sanitized responses since the page loaded. */
    start(name?: string, options?: { replay?: boolean }): void;
    stop(): Recording | null;
    stopAndDownload(): Recording | null;
  };
  formatForAI: {
    store(name: string, query?: InstanceQuery): string | null;
    all(): string;
    http(): string;
    /** The default is the latest recording. */
    recording(recording?: Recording | null): string | null;
  };
  /** Writes `.stellar/snapshot.json` in a folder that the user picks. */
  save(): Promise<void>;
}

declare global {
  interface Window {
    /** There while Stellar runs. */
    __stellarDevtools?: StellarDevtools;
  }
}
