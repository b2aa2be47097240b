import { hasFailed } from '../../../../core/queries/request-wording.ts';
import { type Entry, exchangeOf, isBookkeeping, isError, isRequest } from '../history/entry.ts';

const COUNTS = ['requests', 'pending', 'failures', 'changes', 'errors'] as const;

/** What some entries come to. `until` is when the last of them ended, in epoch milliseconds. */
export type Tally = Record<(typeof COUNTS)[number] | 'until', number>;

export function emptyTally(): Tally {
  return { requests: 0, pending: 0, failures: 0, changes: 0, errors: 0, until: 0 };
}

/** What one entry counts for, as far as is known now. */
export function tallyOf(entry: Entry): Tally {
  const tally = emptyTally();
  if (isBookkeeping(entry)) return tally;
  tally.until = entry.at;
  if (entry.event.type === 'state') tally.changes = 1;
  if (isError(entry)) tally.errors = 1;
  if (isRequest(entry)) {
    const exchange = exchangeOf(entry);
    const { response } = exchange;
    tally.requests = 1;
    tally.pending = response ? 0 : 1;
    tally.failures = hasFailed(exchange) ? 1 : 0;
    tally.until += response?.duration ?? 0;
  }
  return tally;
}

/** Adds `added` to `sum`, in place of `replaced` if that was counted before. */
export function addTally(sum: Tally, added: Tally, replaced?: Tally): void {
  for (const count of COUNTS) sum[count] += added[count] - (replaced?.[count] ?? 0);
  sum.until = Math.max(sum.until, added.until);
}
