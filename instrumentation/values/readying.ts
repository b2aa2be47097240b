import type { Log } from '../../core/log/log.ts';
import { createPostponed, type Job } from '../recorder/postponed.ts';
import type { Later } from './capture/encoder.ts';
import { createHindsight, REACH } from './hindsight.ts';
import type { Policy } from './secrets/policy.ts';

/** What has to happen to a log's events between their capture and their reading. */
export interface Readying extends Later {
  /** Makes the events after this one fit to be read: whole, and without the secrets that were learned late. */
  ready(after?: number, upTo?: number): void;
  /** The last event before the first that still lacks its values. */
  wholeUpTo(): number;
  /** To be called after each event. No job is left for so long that hindsight would not reach back to it. */
  keepUp(): void;
}

export function createReadying(log: Log, policy: Policy): Readying {
  const hindsight = createHindsight(log, policy);
  /** The place of the first job that learned a secret, which the events since were logged without knowing. */
  let taughtAt: number | undefined;
  const postponed = createPostponed(() => {
    if (taughtAt !== undefined) hindsight(taughtAt);
    taughtAt = undefined;
  });

  function* watched(job: Job, place: number): Job {
    for (let done; !done; yield) {
      const secrets = policy.known.count;
      ({ done } = job.next());
      if (secrets !== policy.known.count) taughtAt ??= place;
    }
  }

  log.beforeRead = postponed.finish;
  return {
    add: (job) => postponed.add(watched(job, log.seq), log.seq),
    finish: () => postponed.finish(),
    wholeUpTo: () => postponed.oldest() ?? log.seq,
    ready(after, upTo) {
      postponed.finish(upTo);
      hindsight(after);
    },
    keepUp() {
      if (log.seq - (postponed.oldest() ?? log.seq) > REACH / 2) postponed.finish();
    },
  };
}
