import { beneathZone } from '../recorder/unseen.ts';
import type { Thread } from '../recorder/thread.ts';

/** How many generations of microtasks a cause reaches. The count starts again whenever the cause is used. */
const REACH = 64;
/** Beyond this many at once, microtasks fall to the cause around them. */
const MAX_FOLLOWED = 500;

interface Frame {
  thread?: Thread;
  reach: number;
  /** The frame lasts while this is being dispatched. */
  event?: Event;
}

/** The causes that are in force, innermost last. */
export interface Frames {
  top(): Frame | undefined;
  /** Runs `work`, and the microtasks that descend from it, in `thread`. */
  within<T>(thread: Thread | undefined, work: () => T): T;
  /** `within` in two halves: the result is the second. */
  enter(thread: Thread | undefined): () => void;
  /** Gives `thread` the rest of this task. Only for code that is the first to run in its task. */
  hold(thread: Thread): void;
  /** Gives `thread` the listeners of an event, and the microtasks that descend from them. */
  during(event: Event, thread: Thread | undefined): void;
}

export function createFrames(): Frames {
  const stack: Frame[] = [];
  const NativePromise = beneathZone(globalThis, 'Promise');
  // A thenable is called in a microtask. For `then` and `queueMicrotask`, an open DevTools would take a stack trace.
  const queue = (then: () => void): unknown => NativePromise.resolve({ then });
  let followed = 0;

  const push = (frame: Frame): void => void stack.push(frame);
  const drop = (frame: Frame): void => {
    const at = stack.lastIndexOf(frame);
    if (at >= 0) stack.splice(at, 1);
  };
  const top = (): Frame | undefined => {
    while (stack.at(-1)?.event?.eventPhase === 0) stack.pop();
    const frame = stack.at(-1);
    if (frame) frame.reach = REACH;
    return frame;
  };

  /**
   * Microtasks run in the order in which they were queued. So all that is queued between this call and
   * the call of its result runs between two markers of ours, and so does what that queues in turn, if
   * the markers queue themselves again. Nothing of the app's is delayed or reordered.
   */
  const follow = (frame: Frame): (() => void) => {
    let waiting = followed < MAX_FOLLOWED;
    let closed = false;
    let again = false;
    const open = (): void => {
      waiting = false;
      if (closed) push(frame);
      again = closed && --frame.reach > 0;
      if (again) queue(open);
      else followed--;
    };
    const close = (): void => {
      drop(frame);
      if (again) queue(close);
    };
    if (waiting) {
      followed++;
      queue(open);
    }
    return () => {
      if (waiting) queue(close);
      closed ||= waiting;
    };
  };

  const enter = (thread: Thread | undefined): (() => void) => {
    const frame = { thread, reach: REACH };
    const end = follow(frame);
    push(frame);
    return () => {
      drop(frame);
      end();
    };
  };

  return {
    top,
    enter,
    within(thread, work) {
      const leave = enter(thread);
      try {
        return work();
      } finally {
        leave();
      }
    },
    hold(thread) {
      // Animation loops pass here all day, and have no cause worth following far.
      const frame = { thread, reach: thread.origin ? REACH : 8 };
      const turn = (): unknown => (--frame.reach > 0 ? queue(turn) : drop(frame));
      push(frame);
      turn();
    },
    during(event, thread) {
      top();
      push({ thread, event, reach: 0 });
      // When a script dispatches the event, its listeners' microtasks run only after it is over.
      const end = follow({ thread, reach: REACH });
      const last = (event.bubbles && event.composedPath().at(-1)) || (event.target as EventTarget);
      const stopListening = (): void => beneathZone(last, 'removeEventListener').call(last, event.type, ended);
      const ended = (seen: Event): void => {
        if (seen !== event) return;
        stopListening();
        end();
      };
      beneathZone(last, 'addEventListener').call(last, event.type, ended);
      queue(stopListening);
    },
  };
}
