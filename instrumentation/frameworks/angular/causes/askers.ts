import type { Thread } from '../../../recorder/thread.ts';

/** Somebody who has asked for the next pass of change detection. */
export interface Asker {
  thread: Thread | undefined;
  /** It asked while the focus or the pointer was only on its way to something. */
  inPassing: boolean;
}

const IN_PASSING = /^(blur|focus(in|out)?|(mouse|pointer)(move|over|out|enter|leave))$/;

export function askerIn(thread: Thread | undefined): Asker {
  const { event } = globalThis;
  return { thread, inPassing: !!event?.eventPhase && IN_PASSING.test(event.type) };
}

type Threads = (Thread | undefined)[];

/** Each gives the thread of a pass, or nothing if it does not apply. The first that applies counts. */
const RULES: Record<string, (threads: Threads) => Thread | undefined> = {
  'all asked for one reason': (threads) =>
    threads.every((thread) => thread?.origin === threads[0]?.origin) ? threads[0] : undefined,
  'all descend from one root': ([first, ...others]) =>
    first?.root && others.every((other) => other?.root === first.root) ? { ...first, origin: first.root } : undefined,
  'of several that are known, the latest is the likeliest'(threads) {
    const latest = threads.findLast((thread) => thread?.origin);
    return latest && threads.every(Boolean) ? { ...latest, inferred: true } : undefined;
  },
};

/** Whose doing a pass of change detection is. */
export function threadOfPass(askers: Asker[]): Thread | undefined {
  const inEarnest = askers.filter(({ inPassing }) => !inPassing);
  const threads = (inEarnest.length ? inEarnest : askers).map(({ thread }) => thread);
  for (const rule of Object.values(RULES)) {
    const thread = rule(threads);
    if (thread) return thread;
  }
  return undefined;
}
