/** What the rules for each kind of gesture share. */
import type { TriggerKind } from '../../../core/log/events.ts';
import type { HitPath } from '../../controls/label.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { later } from '../../recorder/unseen.ts';
import { begin } from './begin.ts';

const MAX_LABEL = 80;
/** A pause of this many milliseconds ends a burst of typing, scrolling or hovering. */
export const BURST_GAP = 1000;

/** A DOM event, with what every rule asks about it. */
export interface Sight {
  event: Event;
  path: HitPath;
  target: Element;
  control: Element;
  /** What dispatched it, if a script of known cause did. */
  parent: Thread | undefined;
}

export interface Gesture {
  thread: Thread;
  /** The event that began it. */
  first: Sight;
}

/** A gesture whose latest event the browser is acting on: it may go on to move the focus, tick a box or submit a form. */
export interface Acting extends Gesture {
  on: Event;
}

export interface GestureRule {
  /** The events to listen for. */
  types: readonly string[];
  /** Events that come all day. Nothing listens for them: they are noticed only when the app does something in one. */
  frequentTypes?: readonly string[];
  /** The gesture that the event begins or continues. Nothing leaves it to the next rule, or to what dispatched it. */
  threadOf(sight: Sight): Thread | undefined;
}

export interface Hand {
  /** Begins a trigger, which is logged when it first causes something. */
  begin(kind: TriggerKind, label: () => string, parent: Thread | undefined): Thread;
  /** Notes that the browser is about to act on an event of this gesture. */
  act(gesture: Gesture, on: Event): void;
  /** The gesture that may have led the browser to fire this event. */
  acting(sight: Sight): Acting | undefined;
  /** The typing that further keys in the same field continue. */
  burst?: Gesture & { kind: 'input' | 'paste'; at: number };
}

export const isLogged = ({ origin }: Thread): boolean => origin?.seq !== undefined;

export function createHand(recorder: Recorder): Hand {
  let acting: Acting | undefined;
  return {
    begin(kind, label, parent) {
      const describe = (): [string] => [recorder.sanitizer.text(label(), MAX_LABEL)];
      // A press begins its trigger late, from inside its own thread.
      return recorder.causes.within(parent, () => begin(recorder, kind, describe, parent));
    },
    act(gesture, on) {
      acting = Object.assign(gesture, { on });
      // An agent does what a key would in a later task, and is told from others by its thread.
      if (gesture.first.parent && on.type.startsWith('key')) return;
      later(() => {
        if (acting?.on === on) acting = undefined;
      });
    },
    acting: ({ parent }) => (acting?.first.parent === parent || acting?.thread === parent ? acting : undefined),
  };
}
