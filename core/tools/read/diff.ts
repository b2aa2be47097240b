import type { StateEvent } from '../../log/events.ts';
import { chainText } from '../../queries/chain.ts';
import { oneLine } from '../../queries/text.ts';
import { changeText, originText } from '../../queries/wording.ts';
import { diff as changesBetween } from '../../values/diff.ts';
import type { Change } from '../../values/patch.ts';
import { formatPath, parsePath, valueAt } from '../../values/path.ts';
import { deadEnd } from './outline.ts';
import { pageOf } from './page.ts';
import { chosenStore, instanceText, type Query, snapshotIndex } from './query.ts';

/** `stellar_diff`: what differs between any two snapshots of one instance. */
export function diff(query: Query): string {
  const { log, args, room } = query;
  const instance = chosenStore(query);
  const to = snapshotIndex(instance, args.to ?? instance.last);
  if (args.from === undefined && to === instance.first)
    return `${instanceText(instance)} has no snapshot before ${to} to compare with. stellar_snapshot gives its state.`;
  const from = snapshotIndex(instance, args.from ?? to - 1);
  const path = parsePath(args.path ?? '');
  const [before, after] = [from, to].map((index) => valueAt(instance.stateAt(index), path));
  if (before === undefined && after === undefined) throw new Error(deadEnd(instance.stateAt(to), path));

  const changes = changesBetween(before, after, path);
  const event = instance.entry(to) as StateEvent;
  const cause = to === from + 1 ? originText(log, event) + chainText(log, event) : '';
  const where = path.length ? ` at ${oneLine(formatPath(path))}` : '';
  const count = `${changes.length} ${changes.length === 1 ? 'change' : 'changes'}`;
  const head = `${instanceText(instance)}, from snapshot ${from} to ${to}: ${count}${where}${cause}`;
  const share = Math.max(100, room / changes.length / 4);
  return pageOf(query, head, changes.length, (i) => changeText(changes[i] as Change, share));
}
