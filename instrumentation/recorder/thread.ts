/** An event that work descends from. One with no `seq` yet is logged when it first causes something. */
export interface Origin {
  seq?: number;
  log?(): number | undefined;
}

/** A cause as it travels through the app. */
export interface Thread {
  origin?: Origin;
  /** The first event of the chain that led to `origin`. */
  root?: Origin;
  via?: 'timer';
  inferred?: true;
  /** StrictMode's second run of an effect began it. */
  rerun?: true;
  /** How many timers the chain has crossed. */
  turns?: number;
}

/** A chain that has crossed more timers than this is a loop, and no longer the doing of what began it. */
const MAX_TURNS = 5;

/** The thread of a new event that `parent` led to. */
export function branch(parent: Thread | undefined, origin: Origin): Thread {
  return { origin, root: parent?.root ?? origin, turns: parent?.turns };
}

/** A thread on the far side of a timer. */
export function afterTimer(thread?: Thread): Thread {
  // An interval that has lost its cause counts no further, so the responses to its requests start afresh.
  const turns = thread?.origin ? (thread.turns ?? 0) + 1 : 0;
  return { ...(turns > MAX_TURNS ? {} : thread), via: 'timer', turns };
}
