import type { SnapshotEvent } from '../../log/events.ts';
import { snapshotLine } from '../../markdown/state.ts';
import { oneLine } from '../../queries/text.ts';
import { formatPath, parsePath } from '../../values/path.ts';
import { cursorOf, page } from './page.ts';
import { chosenStore, instanceText, type Query, timeText } from './query.ts';
import { reasonsPage } from './reasons.ts';

/** `stellar_history`: a store's latest changes, oldest first, paging back in time. */
export function history(query: Query): string {
  const { log, args, room } = query;
  const instance = chosenStore(query);
  const path = parsePath(args.path ?? '');
  const most = args.n ?? 10;
  if (path.length) {
    const head = `${instanceText(instance)}, changes to ${oneLine(formatPath(path))}, oldest first:`;
    return reasonsPage(query, instance, path, { head, most, reversed: true });
  }

  const newest = Math.min(cursorOf(query) ?? Infinity, instance.last);
  const routeAt = (index: number): string | undefined => instance.entry(index)?.route;
  return page(room, {
    head: `${instanceText(instance)} has snapshots ${instance.first}-${instance.last}. stellar_diff and stellar_snapshot give whole values.`,
    count: Math.max(0, newest - instance.first + 1),
    most,
    reversed: true,
    cursor: (i) => newest - i,
    line(i) {
      const index = newest - i;
      const { t, route } = instance.entry(index) as SnapshotEvent;
      const moved = route && route !== routeAt(index - 1) ? ` [route ${oneLine(route)}]` : '';
      return `${timeText(t)} ${snapshotLine(log, instance, index)}${moved}`;
    },
  });
}
