import type { LogEvent } from '../../../../core/log/events.ts';
import { type Entry, isBookkeeping, isRequest, type Stretch } from '../history/entry.ts';
import { type Kind, kindOf } from './fold-rules.ts';
import { insertByTime, type StoryNode } from './node.ts';
import { addTally, emptyTally, type Tally, tallyOf } from './tally.ts';

/** What a timer does within this time is taken for one turn, as when a poll sets `loading` and sends its request. */
const TURN_MS = 20;

/** The siblings of one kind: loose while they are few, and then in a fold. */
interface Alike extends Kind {
  count: number;
  loose: StoryNode[];
  row?: StoryNode;
}

const causeOf = ({ event }: Entry): LogEvent['cause'] => (event as LogEvent).cause;

/** Puts new nodes among their siblings, and folds those that are alike. */
export class Folder {
  private readonly roots: StoryNode[];
  private readonly alike = new Map<StoryNode | Stretch, Map<string, Alike>>();
  private turn?: { at: number; parent?: StoryNode; alike: Alike };
  /** How many top rows stand alone, as gestures do. */
  private interactions = 0;

  constructor(roots: StoryNode[]) {
    this.roots = roots;
  }

  /** Puts a node under its `parent`, or under a fold there, which then becomes its parent. */
  place(node: StoryNode): void {
    const { parent, entry } = node;
    const siblings = parent ? (parent.children ??= []) : this.roots;
    const kind = kindOf(entry);
    if (!kind && !parent) this.interactions++;
    const alike = kind && (this.turnOf(node, kind) ?? this.countIn(node, kind));

    if (!alike || alike.count < alike.rule.from) {
      alike?.loose.push(node);
      return insertByTime(siblings, node);
    }
    const fold = (alike.row ??= foldUp(alike, node, siblings));
    // A poll is known by its request, whatever else its turns do.
    if (isRequest(entry) || !isRequest(fold.entry)) fold.entry = entry;
    moveInto(fold, node);
  }

  /** The fold of the timer's turn that a node is the rest of, if it is. */
  private turnOf({ entry, at, parent }: StoryNode, { likeness }: Kind): Alike | undefined {
    const { turn } = this;
    if (!turn || !causeOf(entry)?.via || isBookkeeping(entry)) return undefined;
    const goesOn = turn.parent === parent && at >= turn.at && at - turn.at < TURN_MS;
    return goesOn && turn.alike.likeness !== likeness ? turn.alike : undefined;
  }

  private countIn({ entry, at, parent }: StoryNode, kind: Kind): Alike {
    // What has no known cause may be a gesture's doing, so it is not put with its like from before that gesture.
    const key = parent || runsByItself(entry) ? kind.likeness : `${this.interactions} ${kind.likeness}`;
    const owner = parent ?? entry.stretch;
    const known = this.alike.get(owner) ?? new Map<string, Alike>();
    const alike = known.get(key) ?? { ...kind, count: 0, loose: [] };
    this.alike.set(owner, known.set(key, alike));
    alike.count++;
    if (causeOf(entry)?.via && !isBookkeeping(entry)) this.turn = { at, parent, alike };
    return alike;
  }
}

function runsByItself(entry: Entry): boolean {
  const { event } = entry;
  return !!causeOf(entry)?.via || (event.type === 'trigger' && event.kind === 'message') || isBookkeeping(entry);
}

/** Makes the fold that takes the place of the loose ones among their siblings. */
function foldUp(alike: Alike, latest: StoryNode, siblings: StoryNode[]): StoryNode {
  const { loose } = alike;
  const { at, seq, parent } = loose[0] ?? latest;
  const entry = loose.map((member) => member.entry).findLast(isRequest) ?? latest.entry;
  const fold: StoryNode = { entry, at, seq, parent, fold: alike, children: [], below: emptyTally() };
  for (const member of loose.splice(0)) {
    siblings.splice(siblings.lastIndexOf(member), 1);
    moveInto(fold, member);
    addTally(fold.below as Tally, member.counted ?? tallyOf(member.entry));
    if (member.below) addTally(fold.below as Tally, member.below);
  }
  insertByTime(siblings, fold);
  return fold;
}

function moveInto(fold: StoryNode, member: StoryNode): void {
  member.parent = fold;
  insertByTime(fold.children as StoryNode[], member);
}
