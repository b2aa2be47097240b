import type { LogEvent } from '../../../core/log/events.ts';
import type { Tracer } from '../../recorder/tracer.ts';
import { WHOLE_BODY_READS } from '../../observers/http/reads.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { beneathZone, listen } from '../../recorder/unseen.ts';
import { nextFrame, nextTask, pause } from '../calls/clock.ts';
import { watchRouting } from './routing.ts';

/** Rendering may take a frame, and what it starts another. */
const QUIET_FRAMES = 2;
const POLL_MS = 20;

export interface Patience {
  limit: number;
  /** A longer timer, such as the one that takes a toast away, is reported and not waited for. */
  longestTimer: number;
}

export interface Settled {
  timedOut: boolean;
  /** The browser has begun to load another document. */
  leaving: boolean;
  /** Work that is still to come, other than unanswered requests. */
  pending: string[];
  /** Requests and changes meanwhile that are not known to be its doing. */
  others: number;
  /** The requests of a lazy route, which were waited for although their cause is unknown. */
  adopted: number[];
}

/** Waits for what an event has caused, and nothing else. */
export type Follow = (seq: number) => { settle(patience: Patience): Promise<Settled> };

/** Counts, for each response, the reads of its body that are under way while `wanted` says so. */
function watchBodyReads(causes: Tracer, wanted: () => boolean): Set<{ seq?: number }> {
  const reads = new Set<{ seq?: number }>();
  const watch = (owner: object, name: string): void =>
    causes.wrap<[], object, Promise<unknown>>(owner, name, (call) => {
      if (!wanted()) return call();
      const read = { seq: causes.now()?.origin?.seq };
      const promise = call();
      reads.add(read);
      // The app gets the derived promise, so a rejection that it leaves unhandled stays so.
      return beneathZone(promise, 'then').call(
        promise,
        (value) => (reads.delete(read), value),
        (error) => {
          reads.delete(read);
          throw error;
        },
      );
    });
  for (const name of WHOLE_BODY_READS) watch(Response.prototype, name);
  watch(ReadableStreamDefaultReader.prototype, 'read');
  return reads;
}

export function createFollower(recorder: Recorder): Follow {
  const { causes } = recorder;
  let following = 0;
  let reads: Set<{ seq?: number }> | undefined;

  return (seq) => {
    const bodyReads = (reads ??= watchBodyReads(causes, () => following > 0));
    const started = performance.now();
    const own = new Set<number | undefined>([seq]);
    const unanswered = new Set<number>();
    const intervalsSeen = new Map<string, number>();
    const outcome = { leaving: false, others: 0, adopted: [] as number[] };
    const routing = watchRouting();

    function hear(event: LogEvent): void {
      if (own.has('request' in event ? event.request : event.cause?.seq)) own.add(event.seq);
      else if (routing.adopts(event)) {
        own.add(event.seq);
        outcome.adopted.push(event.seq);
      } else if (event.type === 'request' || event.type === 'state') outcome.others++;
      if (event.type === 'request' && own.has(event.seq)) unanswered.add(event.seq);
      if (event.type === 'response') unanswered.delete(event.request);
    }

    let leave: () => void;
    // The next document can take over before another frame is drawn, and the reply must be out by then.
    const left = new Promise<void>((resolve) => (leave = resolve));
    const stops = [
      recorder.onEvent(hear),
      listen(window, 'click', routing.hearClick, { capture: true }),
      listen(window, 'beforeunload', () => {
        outcome.leaving = true;
        leave();
      }),
    ];
    following++;

    const timers = (): ReturnType<Tracer['timers']> => causes.timers().filter(({ cause }) => own.has(cause.seq));
    const isReading = (): boolean => [...bodyReads].some((read) => own.has(read.seq));

    function isBusy({ longestTimer }: Patience): boolean {
      const now = performance.now();
      const awaited = timers().filter(({ cause, delay, repeating }) => {
        const key = `${cause.seq} ${delay}`;
        if (repeating && !intervalsSeen.has(key)) intervalsSeen.set(key, now);
        // RxJS debounces with an interval. One that outlives its first turn is a poll, which never ends.
        return delay <= longestTimer && (!repeating || now - (intervalsSeen.get(key) as number) < delay * 1.5 + 50);
      });
      return unanswered.size > 0 || awaited.length > 0 || routing.isLoading() || isReading();
    }

    return {
      async settle(patience) {
        let quiet = 0;
        try {
          while (quiet < QUIET_FRAMES && !outcome.leaving && performance.now() - started < patience.limit) {
            const [known, wasBusy] = [own.size, isBusy(patience)];
            await Promise.race([left, wasBusy ? pause(POLL_MS).then(nextTask) : nextFrame()]);
            quiet = wasBusy || own.size > known || isBusy(patience) ? 0 : quiet + 1;
          }
          const pending = timers().map(({ delay, repeating }) =>
            repeating ? `a timer that repeats every ${delay} ms` : `a timer of ${delay} ms`,
          );
          if (isReading()) pending.unshift('a response body that is still arriving');
          return {
            ...outcome,
            timedOut: !outcome.leaving && quiet < QUIET_FRAMES && isBusy(patience),
            pending: [...new Set(pending)],
          };
        } finally {
          for (const stop of stops) stop();
          if (!--following) bodyReads.clear();
        }
      },
    };
  };
}
