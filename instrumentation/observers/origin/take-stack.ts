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

/** On the global object, since the copy of Stellar that takes a stack need not be the one that knows a better. */
const STAND_IN = /* @__PURE__ */ Symbol.for('stellar.stack');
const shared = globalThis as { [STAND_IN]?: string };

/** Runs work that a library has put off, as if from where it was asked for. */
export function onBehalfOf<T>(stack: string, work: () => T): T {
  const outer = shared[STAND_IN];
  shared[STAND_IN] = stack;
  try {
    return work();
  } finally {
    shared[STAND_IN] = outer;
  }
}

/** The call stack as text, as far as the nearest {@link apartFromCaller}. */
export function takeStack(frames = FRAMES): string {
  if (shared[STAND_IN] !== undefined) return shared[STAND_IN];
  const limit = Error.stackTraceLimit;
  // A hardened page has frozen `Error`, and then the default depth has to do.
  Reflect.set(Error, 'stackTraceLimit', frames);
  const stack = String(new Error().stack);
  Reflect.set(Error, 'stackTraceLimit', limit);
  const end = stack.indexOf(BOUNDARY);
  return end < 0 ? stack : stack.slice(0, stack.lastIndexOf('\n', end));
}
