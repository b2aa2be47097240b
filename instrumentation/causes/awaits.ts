import type { Thread } from '../recorder/thread.ts';
import { beneathZone } from '../recorder/unseen.ts';

const followed = new WeakSet<object>();

/** For a promise whose outcome has a thread of its own, as a response has. */
export function stopFollowing(promise: object): void {
  followed.delete(promise);
}

interface Surroundings {
  now(): Thread | undefined;
  /** Whether some thread has the running code already. */
  isClaimed(): boolean;
  enter(thread: Thread): () => void;
}

/**
 * Gives a function that takes one of the browser's promises, so that whoever waits for it goes on in their own thread.
 *
 * Both `await` and `then` read a promise's `constructor` just before they add their reaction. So a getter there can put
 * a reaction of ours before the app's, and a microtask later one behind it. The app keeps the browser's own promise,
 * which settles in the same microtask as ever, and one that nobody waits for still counts as unhandled.
 */
export function followAwaits({ now, isClaimed, enter }: Surroundings): (value: unknown) => void {
  const NativePromise = beneathZone(globalThis, 'Promise');
  const settled = NativePromise.resolve();
  let reacting = false;

  function react(promise: Promise<unknown>, reaction: () => void): void {
    reacting = true;
    void beneathZone(promise, 'then').call(promise, reaction, reaction);
    reacting = false;
  }

  function enclose(promise: Promise<unknown>, thread: Thread): void {
    let leave: (() => void) | undefined;
    // Where the app's own code settles it, as by feeding a stream, that code's thread goes on.
    react(promise, () => (leave = isClaimed() ? undefined : enter(thread)));
    react(settled, () => react(promise, () => leave?.()));
  }

  const watchful = Object.create(NativePromise.prototype, {
    constructor: {
      get(this: Promise<unknown>) {
        const thread = !reacting && followed.has(this) && now();
        if (thread) enclose(this, thread);
        return NativePromise.prototype.constructor;
      },
      set(this: object, value: unknown) {
        Object.defineProperty(this, 'constructor', { value, writable: true, enumerable: true, configurable: true });
      },
    },
  }) as object;

  return (value) => {
    if (typeof value !== 'object' || !value || Object.getPrototypeOf(value) !== NativePromise.prototype) return;
    if (Reflect.setPrototypeOf(value, watchful)) followed.add(value);
  };
}
