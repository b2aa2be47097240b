import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { fromRoot } from '../root.ts';

/** Changes when a file among these files and folders does. Going by the time it was `modified` is cheaper. */
export function fingerprint(sources: string[], by: 'content' | 'modified' = 'content'): string {
  const hash = createHash('sha256');
  const add = (path: string): void => {
    const file = fromRoot(path);
    try {
      const found = statSync(file);
      if (found.isDirectory()) for (const name of readdirSync(file).sort()) add(`${path}/${name}`);
      else hash.update(path).update(by === 'content' ? readFileSync(file) : String(found.mtimeMs));
    } catch (error) {
      // An editor's or git's file may go between one step and the next.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
  };
  sources.forEach(add);
  return hash.digest('hex');
}
