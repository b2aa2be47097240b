import type { StateEvent } from '../../../../core/log/events.ts';
import { actionOf, type Entry, exchangeOf, isBookkeeping, isRequest } from '../history/entry.ts';
import { requestName } from '../history/mutes.ts';

/** Siblings that are alike become one row with a count. */
export interface FoldRule {
  /** What entries have in common if they are alike. Nothing for an entry that the rule is not about. */
  likeness(entry: Entry): string | undefined;
  /** How many it takes. */
  from: number;
  /** What the row says. Without this, it says what the latest of them does. */
  title?: string;
}

const BOOKKEEPING: FoldRule = {
  title: 'bookkeeping',
  from: 1,
  likeness: (entry) => (isBookkeeping(entry) ? 'bookkeeping' : undefined),
};

const COMPONENTS: FoldRule = {
  title: "components' state",
  from: 4,
  likeness: ({ ofComponent }) => (ofComponent ? 'components' : undefined),
};

const NEW_STORES: FoldRule = {
  title: 'initial states',
  from: 3,
  likeness: ({ event }) => (event.type === 'store' ? 'initial states' : undefined),
};

/** Work that could not be followed back would else fill the top level, as all start-up does with an older library. */
const UNKNOWN_CAUSE: FoldRule = {
  title: 'unknown cause',
  from: 3,
  likeness(entry) {
    const { cause, type, note } = entry.event as Partial<StateEvent>;
    const isWork = (type === 'state' && !note) || isRequest(entry) || actionOf(entry);
    return isWork && !cause?.seq && !cause?.via ? 'unknown' : undefined;
  },
};

/** A poll, or the pages of a list. */
export const SAME_REQUEST: FoldRule = {
  from: 3,
  likeness: (entry) => (isRequest(entry) ? `request ${requestName(exchangeOf(entry))}` : undefined),
};

/** A socket's stream, or an action or error that keeps coming. A person's gestures always stay apart. */
const SAME_TRIGGER: FoldRule = {
  from: 3,
  likeness(entry) {
    const { event } = entry;
    if (event.type !== 'trigger') return undefined;
    const comesByItself = ['message', 'error', 'console'].includes(event.kind) || actionOf(entry);
    return comesByItself ? `${event.kind} ${event.label}` : undefined;
  },
};

/** A clock, an animation, or a response that is read piece by piece. */
const SAME_CHANGE: FoldRule = {
  from: 4,
  likeness: (entry) => (entry.event.type === 'state' ? `change ${entry.store} ${entry.event.by}` : undefined),
};

/** The first rule that is about an entry decides. */
const FOLD_RULES = [BOOKKEEPING, COMPONENTS, NEW_STORES, UNKNOWN_CAUSE, SAME_REQUEST, SAME_TRIGGER, SAME_CHANGE];

export interface Kind {
  rule: FoldRule;
  likeness: string;
}

export function kindOf(entry: Entry): Kind | undefined {
  for (const rule of FOLD_RULES) {
    const likeness = rule.likeness(entry);
    if (likeness !== undefined) return { rule, likeness };
  }
  return undefined;
}
