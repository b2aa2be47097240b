import type { LogEvent } from '../../../../core/log/events.ts';
import { actionOf, type Entry, isBookkeeping, isMarker, type Stretch } from '../history/entry.ts';
import { SAME_REQUEST } from './fold-rules.ts';
import { Folder } from './folder.ts';
import { lineageOf, type StoryNode } from './node.ts';
import { addTally, emptyTally, type Tally, tallyOf } from './tally.ts';

/** A chain that is longer than this goes on without further nesting. */
const DEEPEST = 24;
/** How many causes in a row may be passed over for not being listed. */
const MOST_PASSED = 64;

export interface StoryFilter {
  wants(entry: Entry): boolean;
  /** Whether an entry must stay out even as the cause of one that is wanted. */
  forbids(entry: Entry): boolean;
}

interface Link {
  cause?: Entry;
  inferred?: boolean;
}

/** The history as a tree of causes, whose top rows are interactions. An entry costs the same however many came before. */
export class Story {
  /** In order of time. */
  readonly roots: StoryNode[] = [];
  private readonly filter: StoryFilter;
  private readonly nodes = new Map<Entry, StoryNode>();
  private readonly folder = new Folder(this.roots);
  private readonly loadRows = new Map<Stretch, Entry>();

  constructor(filter: StoryFilter) {
    this.filter = filter;
  }

  nodeOf(entry: Entry): StoryNode | undefined {
    return this.nodes.get(this.standInFor(entry));
  }

  /** Takes entries of one stretch, in the order of their events. */
  added(entries: readonly Entry[]): void {
    for (const entry of entries) {
      if (entry.event.type === 'load') this.loadRows.set(entry.stretch, entry);
      if (this.filter.wants(entry)) this.addWithCauses(this.standInFor(entry));
    }
  }

  /** Brings the counts up to date with what is now known of a request. */
  recount(request: Entry): void {
    const node = this.nodes.get(request);
    if (!node) return;
    const tally = tallyOf(request);
    countInAncestors(node, tally, node.counted);
    node.counted = tally;
  }

  /** The page's own trigger for its load is told by the row that the history has for that load. */
  private standInFor(entry: Entry): Entry {
    const { event, stretch } = entry;
    const isLoad = event.type === 'trigger' && event.kind === 'load';
    return (isLoad && this.loadRows.get(stretch)) || entry;
  }

  private addWithCauses(wanted: Entry): void {
    const missing: [Entry, Link][] = [];
    let entry: Entry | undefined = wanted;
    while (entry && !this.nodes.has(entry)) {
      const link = this.linkOf(entry);
      missing.push([entry, link]);
      entry = link.cause;
    }
    for (const [next, link] of missing.reverse()) this.add(next, link);
  }

  /** The nearest of an entry's causes that can have a row above it. */
  private linkOf(entry: Entry): Link {
    if (isMarker(entry)) return {};
    const { stretch, seq } = entry;
    const log = stretch.logAt(seq);
    let event: LogEvent | undefined = entry.event as LogEvent;
    let inferred = false;
    for (let passed = 0; passed < MOST_PASSED; passed++) {
      inferred ||= !!event.cause?.inferred;
      event = log.get(event.cause?.seq);
      if (event && 'request' in event) event = log.get(event.request);
      if (!event || event.seq >= seq) break;
      const cause = stretch.entryAt(event.seq);
      if (!cause || this.filter.forbids(cause)) continue;
      // What bookkeeping sets going, such as a refetch, must not be folded away with it.
      if (isBookkeeping(entry) || !isBookkeeping(cause)) return { cause: this.standInFor(cause), inferred };
    }
    return {};
  }

  private add(entry: Entry, link: Link): void {
    const causeNode = link.cause && this.nodes.get(link.cause);
    const tally = tallyOf(entry);
    const node = causeNode && isOwnChangeOf(causeNode, entry) ? causeNode : this.newNode(entry, link, causeNode);
    const fold = node.parent?.fold && node.parent;
    if (fold?.entry === node.entry) fold.entry = entry;
    node.entry = entry;
    if (tally.requests) node.counted = tally;
    this.nodes.set(entry, node);
    countInAncestors(node, tally);
  }

  private newNode(entry: Entry, { inferred }: Link, cause: StoryNode | undefined): StoryNode {
    const parent = cause && parentFor(entry, cause);
    // A row that stands further out than its cause is as sure as the least sure link between them.
    for (let passed = cause; passed && passed !== parent; passed = passed.parent) inferred ||= passed.inferred;
    const node = { entry, at: entry.at, seq: entry.seq, inferred, parent };
    this.folder.place(node);
    return node;
  }
}

/** Whether a node is an action with nothing beneath it yet, and the entry is a change that this action made. */
function isOwnChangeOf(node: StoryNode, entry: Entry): boolean {
  return entry.event.type === 'state' && !node.children && node.entry.event === actionOf(entry);
}

/** An entry stands under its cause, but for bookkeeping and for chains that would nest without end. */
function parentFor(entry: Entry, cause: StoryNode): StoryNode | undefined {
  const lineage = lineageOf(cause).filter(({ fold }) => !fold);
  if (isBookkeeping(entry)) return isBookkeeping((lineage[0] as StoryNode).entry) ? undefined : lineage[0];
  // A request that follows from its own like is a poll's next turn. After a failure it is a retry, and stays there.
  const likeness = SAME_REQUEST.likeness(entry);
  const isEarlierTurn = (node: StoryNode): boolean =>
    !node.counted?.failures && SAME_REQUEST.likeness(node.entry) === likeness;
  const earlierTurn = likeness === undefined ? -1 : lineage.findLastIndex(isEarlierTurn);
  return lineage[(earlierTurn < 0 ? Math.min(lineage.length, DEEPEST) : earlierTurn) - 1];
}

function countInAncestors(node: StoryNode, tally: Tally, replaced?: Tally): void {
  for (let outer = node.parent; outer; outer = outer.parent) addTally((outer.below ??= emptyTally()), tally, replaced);
}
