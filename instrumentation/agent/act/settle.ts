import type { Recorder } from '../../recorder/recorder.ts';
import type { PendingTimer } from '../../recorder/tracer.ts';
import { listen } from '../../recorder/unseen.ts';
import { deadline, nextFrame, nextTask, pause } from '../../recorder/waiting.ts';
import { watchBodyReads } from './body-reads.ts';
import { type Consequences, consequencesOf } from './consequences.ts';
import { watchRouting } from './routing.ts';

/** Rendering may take a frame, and what it starts another. */
const QUIET_FRAMES = 2;
const POLL_MS = 20;
/** An act with no known effect may have one on its way, through a worker or something else that carries no cause. */
const GRACE_MS = 200;

export interface Patience {
  limit: number;
  /** A longer timer, such as the one that takes a toast away, is reported and not waited for. */
  longestTimer: number;
}

export interface Settled extends Pick<Consequences, 'adopted' | 'unlinked' | 'others'> {
  timedOut: boolean;
  /** The browser has begun to load another document. */
  leaving: boolean;
  /** The page's time did not move, as when a test has paused it. */
  clockStands: boolean;
  /** Work that is still to come, other than unanswered requests. */
  pending: string[];
}

export interface Work {
  /** Whether the running code may descend from the act: it is known to, or has no known cause. */
  mayBeRunning(): boolean;
  /** Waits for what the act has caused, and nothing else. */
  settle(cancelled: AbortSignal): Promise<Settled>;
}

/** Gives the function that says whether a timer is worth waiting for. */
function timerRule({ longestTimer }: Patience): (timer: PendingTimer) => boolean {
  const firstSeen = new Map<string, number>();
  return ({ cause, delay, repeating }) => {
    if (delay > longestTimer) return false;
    if (!repeating) return true;
    // RxJS debounces with an interval. One that outlives its first turn is a poll, which never ends.
    const key = `${cause.seq} ${delay}`;
    const since = firstSeen.get(key) ?? performance.now();
    firstSeen.set(key, since);
    return performance.now() - since < delay * 1.5 + 50;
  };
}

function timerText({ delay, repeating }: PendingTimer): string {
  return repeating ? `a timer that repeats every ${delay} ms` : `a timer of ${delay} ms`;
}

/** Gives the function that begins to follow the act with this `seq`. */
export function createFollower(recorder: Recorder): (seq: number, patience: Patience) => Work {
  const { causes } = recorder;
  let following = 0;
  let reads: Set<{ seq?: number }> | undefined;

  return (seq, patience) => {
    const bodyReads = (reads ??= watchBodyReads(causes, () => following > 0));
    const startedAt = performance.now();
    const limit = deadline(patience.limit);
    const routing = watchRouting();
    const seen = consequencesOf(seq, routing);
    const isWorthWaiting = timerRule(patience);
    let leaving = false;

    const stops = [recorder.onEvent(seen.hear), listen(window, 'click', routing.hearClick, { capture: true })];
    // The next document can take over before another frame is drawn, and the reply must be out by then.
    const left = new Promise<void>((resolve) => {
      const leave = (): void => {
        leaving = true;
        resolve();
      };
      stops.push(listen(window, 'beforeunload', leave));
    });
    following++;

    const timers = (): PendingTimer[] => causes.timers().filter(({ cause }) => seen.own.has(cause.seq));
    const isReading = (): boolean => [...bodyReads].some((read) => seen.own.has(read.seq));
    const isBusy = (): boolean =>
      timers().filter(isWorthWaiting).length > 0 || seen.unanswered.size > 0 || routing.isLoading() || isReading();

    /** Gives whether it came to rest. */
    async function waitForRest(cancelled: AbortSignal): Promise<boolean> {
      const grace = deadline(GRACE_MS);
      const mayStillBegin = (): boolean => !seen.hasEffect && !grace.hasPassed && !document.hidden;
      for (let quiet = 0; quiet < QUIET_FRAMES || mayStillBegin();) {
        if (leaving || limit.hasPassed || cancelled.aborted) return false;
        const known = seen.own.size;
        const wasBusy = isBusy();
        await Promise.race([left, wasBusy ? pause(POLL_MS).then(nextTask) : nextFrame()]);
        quiet = wasBusy || seen.own.size > known || isBusy() ? 0 : quiet + 1;
      }
      return true;
    }

    return {
      mayBeRunning() {
        const cause = causes.current()?.seq;
        return cause === undefined || seen.own.has(cause) || seen.unlinked.has(cause);
      },
      async settle(cancelled) {
        try {
          const rests = await waitForRest(cancelled);
          const pending = [
            ...(isReading() ? ['a response body that is still arriving'] : []),
            ...timers().map(timerText),
          ];
          const { adopted, unlinked, others } = seen;
          return {
            adopted,
            unlinked,
            others,
            leaving,
            timedOut: !rests && !leaving && isBusy(),
            clockStands: pending.length > 0 && performance.now() === startedAt,
            pending: [...new Set(pending)],
          };
        } finally {
          for (const stop of stops) stop();
          if (--following === 0) bodyReads.clear();
        }
      },
    };
  };
}
