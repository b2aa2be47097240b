import { diff } from '../../../../core/values/diff.ts';
import type { Encoded } from '../../../../core/values/encoded.ts';
import type { Change } from '../../../../core/values/patch.ts';
import { formatPath } from '../../../../core/values/path.ts';
import { textHas, valueHas } from '../values/search.ts';
import type { Snapshot } from './entry.ts';

export interface Comparison {
  /** Absent when there is nothing before `to` to compare it with. */
  from?: Snapshot;
  to: Snapshot;
  changes: Change[];
}

export function stateOf({ instance, index }: Snapshot): Encoded {
  return instance.stateAt(index);
}

/** What a snapshot changed, or how it differs from any other one, the earlier of the two first. */
export function compare(snapshot: Snapshot, other?: Snapshot): Comparison {
  const { instance, index } = snapshot;
  if (!other) {
    const from = index > instance.first ? { ...snapshot, index: index - 1 } : undefined;
    return { from, to: snapshot, changes: instance.changesAt(index) };
  }
  const order = timeOf(other) - timeOf(snapshot) || other.index - index;
  const [from, to] = order <= 0 ? [other, snapshot] : [snapshot, other];
  return { from, to, changes: diff(stateOf(from), stateOf(to)) };
}

export function changesMatching(changes: Change[], needle: string): Change[] {
  const matches = ({ path, before, after }: Change): boolean =>
    textHas(formatPath(path), needle) || valueHas(before, needle) || valueHas(after, needle);
  return needle ? changes.filter(matches) : changes;
}

export function snapshotName({ stretch, instance: { id, store }, index }: Snapshot): string {
  return `${stretch.nameOf(id, store.name)} #${index}`;
}

function timeOf({ log, instance, index }: Snapshot): number {
  return log.load.startedAt + (instance.entry(index)?.t ?? 0);
}
