import type { LogEvent, StateEvent } from '../../../../core/log/events.ts';
import type { Op } from '../../../../core/values/patch.ts';
import { formatPath } from '../../../../core/values/path.ts';
import { actionOf, type Entry, isBookkeeping, isError, isMarker } from '../history/entry.ts';
import { isEntryMuted, type Mute, triggerNames } from '../history/mutes.ts';
import { inScope, type Scope } from '../history/stores.ts';
import type { StoryFilter } from '../story/story.ts';
import { textHas, valueHas } from '../values/search.ts';

/** How the person has narrowed the history down. */
export interface Narrowing {
  scope?: Scope;
  mutes: readonly Mute[];
  /** In lower case. */
  needle: string;
  /** Triggers are wanted whether or not they led to anything. */
  allTriggers: boolean;
}

type Rule = (entry: Entry, narrowing: Narrowing) => boolean;

/** The flat list is of changes. What would bury those of the shared stores is listed only on request. */
const suitsFlatList: Rule = (entry, { scope, needle, allTriggers }) => {
  if (entry.event.type === 'trigger') return allTriggers || (!scope && isError(entry));
  if (entry.ofComponent) return !!scope || !!needle;
  return allTriggers || !!needle || !isBookkeeping(entry);
};

/** A story folds what is many, and brings in the causes of whatever it has. */
const suitsStory: Rule = (entry, { scope, needle, allTriggers }) => {
  const { event } = entry;
  if (event.type === 'request') return !scope;
  if (event.type === 'trigger') return allTriggers || (!scope && (!!needle || isNewsByItself(entry)));
  const isMountOrUnmount = entry.ofComponent && event.type !== 'state';
  return !isMountOrUnmount || !!scope || !!needle;
};

function isNewsByItself(entry: Entry): boolean {
  const { event } = entry;
  return !!actionOf(entry) || (event.type === 'trigger' && ['error', 'console', 'navigation'].includes(event.kind));
}

function passes(entry: Entry, narrowing: Narrowing, suits: Rule): boolean {
  const { scope, mutes, needle } = narrowing;
  const { event, stretch } = entry;
  if (isMarker(entry)) return !needle && (typeof scope !== 'object' || scope.frameId === stretch.feed.frameId);
  if ('instance' in event && !inScope(scope, stretch.feed, entry, event.instance)) return false;
  return suits(entry, narrowing) && !isEntryMuted(mutes, entry) && (!needle || mentions(entry, needle));
}

export function flatListTest(narrowing: Narrowing): (entry: Entry) => boolean {
  return (entry) => passes(entry, narrowing, suitsFlatList);
}

export function storyFilter(narrowing: Narrowing): StoryFilter {
  return {
    wants: (entry) => passes(entry, narrowing, suitsStory),
    forbids: (entry) => isEntryMuted(narrowing.mutes, entry),
  };
}

/** Whether the text is in what an entry changed, or in the name of its store, method or triggers. */
function mentions({ stretch, store, seq, event }: Entry, needle: string): boolean {
  if (textHas(store, needle)) return true;
  if (event.type === 'store' && valueHas(event.state, needle)) return true;
  if (event.type === 'trigger' && valueHas(event.payload, needle)) return true;
  if (event.type === 'request' && textHas(event.url, needle)) return true;
  if (event.type === 'state' && changeHas(event, needle)) return true;
  return triggerNames(stretch.logAt(seq), event as LogEvent).some((name) => textHas(name, needle));
}

function changeHas({ by, call, patch }: StateEvent, needle: string): boolean {
  return textHas(by, needle) || valueHas(call?.args, needle) || patch.some((op) => opHas(op, needle));
}

function opHas(op: Op, needle: string): boolean {
  if (textHas(formatPath(op.path), needle)) return true;
  if (op.op === 'items') return op.runs.some((run) => 'add' in run && valueHas(run.add, needle));
  return op.op === 'set' && valueHas(op.value, needle);
}
