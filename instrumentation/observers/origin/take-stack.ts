/** Enough frames to get from here, through a store library and a short RxJS pipeline, into the app. */
const FRAMES = 64;

const BOUNDARY = 'stellarCallerBoundary';

const boundary = {
  [BOUNDARY]: <T>(work: () => T): T => work(),
};

/**
 * Runs work that a library does on its own account, such as an effect that answers an action. Whoever is
 * further up the stack only set it going, and is not named as the source of its changes.
 */
export function apartFromCaller<T>(work: () => T): T {
  return boundary[BOUNDARY](work);
}

/** The call stack as text, as far as the nearest {@link apartFromCaller}. */
export function takeStack(frames = FRAMES): string {
  const limit = Error.stackTraceLimit;
  // A hardened page has frozen `Error`, and then the default depth has to do.
  Reflect.set(Error, 'stackTraceLimit', frames);
  const stack = String(new Error().stack);
  Reflect.set(Error, 'stackTraceLimit', limit);
  const end = stack.indexOf(BOUNDARY);
  return end < 0 ? stack : stack.slice(0, stack.lastIndexOf('\n', end));
}
