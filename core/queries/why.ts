import type { SnapshotEvent, StateEvent } from '../log/events.ts';
import type { Instance } from '../log/instance.ts';
import type { Log } from '../log/log.ts';
import type { Encoded } from '../values/encoded.ts';
import { type Change, type Op, Replay, type Run } from '../values/patch.ts';
import { type Key, type Path, startsWith, valueAt } from '../values/path.ts';
import { chainOf, chainText, type Link } from './chain.ts';
import { epochOf } from './snapshots.ts';
import { changesText, originOf, originText, preview } from './wording.ts';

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
  const add = (event: SnapshotEvent, snapshotIndex: number, changes: Change[], text: string): void => {
    const { seq } = event;
    const timestamp = epochOf(log, event.t);
    const origin = event.type === 'state' && { ...originOf(log, event), note: event.note };
    reasons.push({ seq, snapshotIndex, timestamp, changes, ...origin, causes: chainOf(log, event), text });
  };

  let then: Path | undefined = path;
  for (let index = upTo; then && index >= instance.first && reasons.length < limit; index--) {
    const event = instance.entry(index) as StateEvent;
    if (index === instance.first) {
      const value = valueAt(instance.store.state, then);
      const since = index ? 'at the oldest snapshot still held' : 'in the initial state';
      if (value !== undefined) add(event, index, [], `${preview(value)} ${since}`);
      break;
    }
    const now: Path = then;
    const inside = new Set<Op>();
    let replaced = false;
    for (const op of [...event.patch].reverse()) {
      if (!then) break;
      if (startsWith(op.path, then)) inside.add(op);
      else if (startsWith(then, op.path)) {
        const depth = op.path.length;
        const key: Key | undefined = then[depth];
        const origin: number | null | undefined = op.op === 'items' ? originIn(op.runs, Number(key)) : undefined;
        if (typeof origin === 'number') then = then.map((part, i) => (i === depth ? origin : part));
        else replaced = true;
        if (origin === null) then = undefined;
      }
    }
    if (index > skipAfter || (!replaced && !inside.size)) continue;

    const replay = new Replay(instance.stateAt(index - 1));
    const before = then && valueAt(replay.draft, then);
    let changes: Change[] = [];
    for (const op of event.patch) replay.apply([op], inside.has(op) ? changes : undefined);
    if (replaced) changes = compareWhole(now, before, valueAt(replay.draft, now));
    if (changes.length)
      add(event, index, changes, changesText(changes) + originText(log, event) + chainText(log, event));
  }
  return reasons;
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
