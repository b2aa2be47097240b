import { setTimeout } from 'node:timers/promises';
import { fingerprint } from '../build/fingerprint.ts';

const PAUSE_MS = 400;

/**
 * Yields the names of the groups whose files have changed, each time that some have. What is saved while the caller is
 * busy comes next. It polls, since `fs.watch` loses a file on Linux once an editor has saved it by renaming.
 */
export function watchSaves<Name extends string>(groups: Record<Name, string[]>): AsyncGenerator<Name[]> {
  const names = Object.keys(groups) as Name[];
  const look = (): string[] => names.map((name) => fingerprint(groups[name], 'modified'));
  // Outside the generator, which runs only from its first use.
  let seen = look();

  return (async function* () {
    for (;;) {
      await setTimeout(PAUSE_MS);
      const now = look();
      const changed = names.filter((_, i) => now[i] !== seen[i]);
      seen = now;
      if (changed.length) yield changed;
    }
  })();
}
