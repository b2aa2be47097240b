import { stopFollowing } from './awaits.ts';
import type { Tracer } from '../recorder/tracer.ts';
import type { Thread } from '../recorder/thread.ts';
import { beneathZone, guarded } from '../recorder/unseen.ts';

/** The threads of the errors that failed requests were rejected with. */
export const rejectedIn = new WeakMap<object, Thread | undefined>();

/**
 * A promise that settles as `promise` does, in `thread`, once a callback has seen the outcome. The app
 * cannot have `promise` itself, since to watch a promise is to mark its rejection as handled.
 */
export function relay<T>(
  { within }: Tracer,
  promise: Promise<T>,
  thread: Thread,
  got?: (value: T) => void,
  failed?: (error: Error) => void,
): Promise<T> {
  stopFollowing(promise);
  return new (promise.constructor as PromiseConstructor)<T>((resolve, reject) =>
    beneathZone(promise, 'then').call(
      promise,
      (value) => {
        guarded(() => got?.(value));
        within(thread, () => resolve(value));
      },
      (error) => {
        guarded(() => failed?.(error));
        // One abort rejects all of its requests with the same error.
        if (error instanceof Error && thread.root) rejectedIn.set(error, rejectedIn.has(error) ? undefined : thread);
        within(thread, () => reject(error));
      },
    ),
  );
}
