import type { PageMethods } from './page.ts';
import type { Ask } from './peer.ts';

export interface Patience {
  /** For a page that was not working for us to show that it runs. */
  firstMs: number;
  /** For a page that is: reading a big store can hold its thread for seconds. */
  workingMs: number;
  /** For the whole call. */
  totalMs: number;
}

const PATIENCE: Patience = { firstMs: 2_000, workingMs: 8_000, totalMs: 120_000 };
const PROBE_EVERY_MS = 500;

const PAUSED =
  'The page is not responding: it is paused at a breakpoint, showing a dialog, asleep in the background, or busy. ' +
  'Resume it, then call again.';
const PAUSED_MIDWAY =
  'The page stopped responding during this call: it is paused at a breakpoint, showing a dialog, or busy. ' +
  'The call goes on when the page resumes, so check its effect before repeating it.';

/** Runs work that needs the page. With `readOnly`, it starts without waiting for the page's first sign of life. */
export type WhileResponsive = <T>(work: () => Promise<T>, readOnly: boolean) => Promise<T>;

/** Tells a slow call from a stopped page, by asking the page for nothing while the call runs. */
export function watchResponsiveness(ask: Ask<PageMethods>, patience: Patience = PATIENCE): WhileResponsive {
  let working = 0;

  return <T>(work: () => Promise<T>, readOnly: boolean) =>
    new Promise<T>((resolve, reject) => {
      const startedAt = Date.now();
      let timer: ReturnType<typeof setTimeout>;
      let phase: 'waiting' | 'working' | 'over' = 'waiting';

      function end(settle: () => void): void {
        if (phase === 'working') working--;
        phase = 'over';
        clearTimeout(timer);
        settle();
      }
      const fail = (error: unknown): void => end(() => reject(error));
      const start = (): void => void work().then((result) => end(() => resolve(result)), fail);

      function probe(limitMs: number, complaint: string): void {
        timer = setTimeout(() => fail(new Error(complaint)), limitMs);
        ask('sync', { after: Number.MAX_SAFE_INTEGER }).then(alive, fail);
      }

      function alive(): void {
        if (phase === 'over') return;
        clearTimeout(timer);
        if (Date.now() - startedAt > patience.totalMs)
          return fail(new Error(`The page gave no answer in ${patience.totalMs / 1000} s. Reload it and call again.`));
        timer = setTimeout(() => probe(patience.workingMs, PAUSED_MIDWAY), PROBE_EVERY_MS);
        if (phase === 'working') return;
        phase = 'working';
        working++;
        // Sent to a paused page, an action would take effect long after the agent heard that it had failed.
        if (!readOnly) start();
      }

      probe(working ? patience.workingMs : patience.firstMs, PAUSED);
      if (readOnly) start();
    });
}
