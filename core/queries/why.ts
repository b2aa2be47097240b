import type { SnapshotEvent, StateEvent } from '../log/events.ts';
import type { Instance } from '../log/instance.ts';
import type { Log } from '../log/log.ts';
import { type Encoded, type Json, present } from '../values/encoded.ts';
import { type Change, type Op, type Patch, Replay, type Run } from '../values/patch.ts';
import { type Path, startsWith, valueAt } from '../values/path.ts';
import { actionBehind, chainOf, chainText, EARLIER, type Link } from './chain.ts';
import { epochOf } from './snapshots.ts';
import { preview } from './text.ts';
import { changesText, originOf, originText, pathText } from './wording.ts';

/** One snapshot that changed a value. */
export interface Reason {
  seq: number;
  snapshotIndex: number;
  /** Epoch milliseconds. */
  timestamp: number;
  /** At the paths that they had then. Empty for the oldest snapshot held, which ends the list. */
  changes: Change[];
  by?: string;
  source?: string;
  note?: StateEvent['note'];
  /** The arguments of the store method that was running. */
  args?: Json;
  /** The action or event that made the change. */
  action?: { seq: number; type: string; payload?: Json };
  causes: Link[];
  /** As in `total: 40 → 55 in addItem (cart.store.ts:31) ← POST /api/cart (201, 84 ms) ← click "Add"`. */
  text: string;
}

export interface WhyOptions {
  limit?: number;
  /** The snapshot in which the path is meant. The default is the latest. */
  upTo?: number;
  /** For paging: items are followed through the snapshots after this one, but those are not listed. */
  skipAfter?: number;
}

/**
 * The latest changes to a path, to what is inside it, or to what holds it, newest first.
 * An array item is followed back through the indexes that it had, to where it was added.
 *
 * @example why(log, cart, ['items', 3, 'qty'])[0]?.text
 */
export function why(
  log: Log,
  instance: Instance,
  path: Path,
  { limit = 5, upTo = instance.last, skipAfter = upTo }: WhyOptions = {},
): Reason[] {
  const reasons: Reason[] = [];
  let then: Path | undefined = path;
  for (let index = upTo; then && index >= instance.first && reasons.length < limit; index--) {
    if (index === instance.first) return [...reasons, ...atOldest(log, instance, then)];
    const event = instance.entry(index) as StateEvent;
    const step = stepBack(event.patch, then);
    const changes = index <= skipAfter && (step.replaced || step.inside.size) ? changesIn(instance, index, step) : [];
    if (changes.length) reasons.push(reasonOf(log, event, index, changes));
    then = step.before;
  }
  return reasons;
}

/** What one patch did to a path. */
interface Step {
  after: Path;
  /** Where the same value was until then. Absent if the patch added the item that holds it. */
  before?: Path;
  /** The ops that changed the value, or something in it. */
  inside: Set<Op>;
  /** Something that holds the value was set as a whole. */
  replaced: boolean;
}

function stepBack(patch: Patch, after: Path): Step {
  const inside = new Set<Op>();
  let before = after;
  let replaced = false;
  for (const op of patch.toReversed()) {
    if (startsWith(op.path, before)) inside.add(op);
    else if (startsWith(before, op.path)) {
      const depth = op.path.length;
      const origin = op.op === 'items' ? originIn(op.runs, Number(before[depth])) : undefined;
      if (origin === null) return { after, inside, replaced: true };
      if (origin === undefined) replaced = true;
      else before = before.with(depth, origin);
    }
  }
  return { after, before, inside, replaced };
}

function changesIn(instance: Instance, index: number, { before, after, inside, replaced }: Step): Change[] {
  const replay = new Replay(instance.stateAt(index - 1));
  const old = before && valueAt(replay.draft, before);
  const changes: Change[] = [];
  for (const op of (instance.entry(index) as StateEvent).patch)
    replay.apply([op], inside.has(op) ? changes : undefined);
  return replaced ? compareWhole(after, old, valueAt(replay.draft, after)) : changes;
}

function reasonOf(log: Log, event: StateEvent, snapshotIndex: number, changes: Change[]): Reason {
  const action = actionBehind(log, event);
  return {
    seq: event.seq,
    snapshotIndex,
    timestamp: epochOf(log, event.t),
    changes,
    ...originOf(log, event),
    note: event.note,
    args: event.call && present(event.call.args),
    action: action && { seq: action.seq, type: action.label, payload: present(action.payload as Encoded) },
    causes: chainOf(log, event),
    text: changesText(changes) + originText(log, event) + chainText(log, event),
  };
}

/** The end of the list. If older snapshots are gone, the oldest held is not what set the value, and is not blamed. */
function atOldest(log: Log, instance: Instance, path: Path): Reason[] {
  const value = valueAt(instance.store.state, path);
  if (value === undefined) return [];
  const { first } = instance;
  const event = instance.entry(first) as SnapshotEvent;
  const since = first
    ? 'at the oldest snapshot still held; what came before it is no longer held'
    : 'in the initial state';
  const causes = first ? [EARLIER] : chainOf(log, event);
  const timestamp = epochOf(log, event.t);
  return [{ seq: event.seq, snapshotIndex: first, timestamp, changes: [], causes, text: `${preview(value)} ${since}` }];
}

/** A reason among those for several places, which names its own. */
export interface PlacedReason extends Reason {
  instance: string;
}

/** The latest changes to any of some places, newest first: why a computed, or a part of the screen, is as it is. */
export function whyPlaces(log: Log, places: { instance: string; path: Path }[], limit = 5): PlacedReason[] {
  const bySnapshot = new Map<number, PlacedReason>();
  for (const { instance: id, path } of places) {
    const instance = log.instances.get(id);
    for (const reason of instance ? why(log, instance, path, { limit }) : []) {
      const changes = [...(bySnapshot.get(reason.seq)?.changes ?? []), ...reason.changes];
      const event = instance?.entry(reason.snapshotIndex) as StateEvent;
      const whole = changes.length
        ? reasonOf(log, event, reason.snapshotIndex, changes)
        : { ...reason, text: `${pathText(path) || '(state)'}: ${reason.text}` };
      bySnapshot.set(reason.seq, { ...whole, instance: id });
    }
  }
  return [...bySnapshot.values()].sort((a, b) => b.seq - a.seq).slice(0, limit);
}

/** The old index of an item: `null` if it was added, `undefined` if the new array has no such item. */
function originIn(runs: Run[], index: number): number | null | undefined {
  for (const run of runs) {
    const count = 'add' in run ? run.add.length : run.count;
    if (index < count) return 'add' in run ? null : run.from + index;
    index -= count;
  }
  return undefined;
}

function compareWhole(path: Path, before: Encoded | undefined, after: Encoded | undefined): Change[] {
  const kind = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed';
  return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ kind, path, before, after }];
}
