import type { FindingKind } from '../findings/finding.ts';
import type { Mode, StateEvent, TriggerKind } from '../log/events.ts';
import type { ShownChange } from '../queries/wording.ts';
import type { Json } from '../values/encoded.ts';
import type { ReplaySection } from './tape.ts';

export const FORMAT_VERSION = 2;

interface NodeBase {
  id: string;
  /** Milliseconds from the start of the recording. */
  t: number;
  /** In a recording of several page loads or frames: which one, from 1. */
  load?: number;
  /** The frame's name, where it is not the top one. */
  frame?: string;
  /** A timer's work whose start is not in the recording. */
  via?: 'timer';
}

export interface TriggerNode extends NodeBase {
  type: TriggerKind;
  label: string;
}

export interface RequestNode extends NodeBase {
  type: 'http-request';
  method: string;
  url: string;
  /** Its GraphQL operation or tRPC procedure. */
  operation?: string;
}

export interface ResponseNode extends NodeBase {
  type: 'http-response';
  /** 0 when no response came. */
  status: number;
  duration: number;
  /** Why no response came, or the error that a GraphQL or tRPC response holds. */
  error?: string;
  aborted?: true;
  /** Only where the request was sent before the recording began, and so has no node. */
  method?: string;
  url?: string;
  operation?: string;
}

export interface SnapshotNode extends NodeBase {
  type: 'state-snapshot';
  store: string;
  /** Stellar 0.4.1 leaves it out for a store with one instance. */
  instanceId?: string;
  snapshotIndex: number;
  /** Absent for an initial state. */
  delta?: Record<string, [Json, Json]>;
  /** Absent for an initial state, and in Stellar 0.4.1's files. */
  changes?: ShownChange[];
  by?: string;
  /** As in `src/app/cart.store.ts:31`. */
  source?: string;
  note?: StateEvent['note'];
}

export type RecordingNode = TriggerNode | RequestNode | ResponseNode | SnapshotNode;

export const EDGE_LABELS = ['initiated', 'resolved', 'produced', 'caused', 'dispatched'] as const;

export interface RecordingEdge {
  from: string;
  to: string;
  label: (typeof EDGE_LABELS)[number];
  via?: 'timer';
  inferred?: true;
}

export interface Finding {
  kind: FindingKind;
  message: string;
  /** The nodes that show it. The first is the one to look at. */
  nodes: string[];
}

/** The content of a `<name>.recording.json` file. */
export interface Recording {
  formatVersion: number;
  name: string;
  /** ISO 8601. */
  recordedAt: string;
  duration: number;
  description: string;
  /** Absent when values were sanitized as usual. */
  mode?: Exclude<Mode, 'sanitized'>;
  /** Events are missing: the first ones were folded away, or some in the middle never arrived. */
  incomplete?: ('start' | 'gap')[];
  storeContext: Record<string, string>;
  nodes: RecordingNode[];
  edges: RecordingEdge[];
  findings: Finding[];
  /** Only in one that was made for replay. */
  replay?: ReplaySection;
}

/** The name to save a recording under, safe on every file system. */
export function recordingFileName({ name }: Pick<Recording, 'name'>): string {
  return `${name.slice(0, 80).replace(/[^\p{L}\p{N}_-]+/gu, '-') || 'recording'}.recording.json`;
}
