import type { StateEvent } from '../../log/events.ts';
import type { Instance } from '../../log/instance.ts';
import { inputsText } from '../../markdown/state.ts';
import { type Reason, why } from '../../queries/why.ts';
import { type Path, valueAt } from '../../values/path.ts';
import { deadEnd } from './outline.ts';
import { cursorOf, page } from './page.ts';
import { type Query, timeText } from './query.ts';

/** No line is shorter, which bounds how many are worth finding. */
const LEAST_LINE_CHARS = 40;

/** A page of the changes to a path, going back in time. A cursor is the index of the snapshot to go on from. */
export function reasonsPage(
  query: Query,
  instance: Instance,
  path: Path,
  listing: { head: string; most: number; reversed?: boolean },
): string {
  const { log, room } = query;
  const most = Math.min(listing.most, Math.ceil(room / LEAST_LINE_CHARS));
  const limit = most + 1;
  const reasons = why(log, instance, path, { limit, skipAfter: cursorOf(query) });
  if (!reasons.length && valueAt(instance.stateAt(), path) === undefined) {
    const hint = 'If it is a computed, ask about the fields that it is derived from.';
    throw new Error(`${deadEnd(instance.stateAt(), path)} No snapshot held had it either. ${hint}`);
  }
  const at = (i: number): Reason => reasons[i] as Reason;
  return page(room, {
    ...listing,
    most,
    count: reasons.length,
    open: reasons.length >= limit,
    cursor: (i) => at(i).snapshotIndex,
    line(i) {
      const { snapshotIndex, changes, text } = at(i);
      const event = instance.entry(snapshotIndex) as StateEvent;
      return `${timeText(event.t)} snapshot ${snapshotIndex}: ${text}${changes.length ? inputsText(log, event) : ''}`;
    },
  });
}
