import { type Encoded, isMark } from '../../../core/values/encoded.ts';
import { untracked } from '../../recorder/framework.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';

const MAX_DEPTH = 20;

function addLeaves(raw: unknown, key: string, found: Set<string>, depth = 0): void {
  if (typeof raw === 'string' || typeof raw === 'number') found.add(`${key} ${raw}`);
  else if (typeof raw === 'object' && raw && depth < MAX_DEPTH)
    for (const [name, child] of Object.entries(raw))
      addLeaves(child, Array.isArray(raw) ? key : name, found, depth + 4);
}

function collect(encoded: Encoded, raw: unknown, key: string, found: Set<string>): void {
  if (isMark(encoded))
    return encoded.why === 'config' || encoded['~mark'] === 'omitted' ? addLeaves(raw, key, found) : undefined;
  if (typeof encoded !== 'object' || !encoded || typeof raw !== 'object' || !raw) return;
  for (const [name, child] of Object.entries(encoded)) {
    if (typeof child === 'object') collect(child, Reflect.get(raw, name), Array.isArray(encoded) ? key : name, found);
  }
}

/**
 * `key value` for each value that a store's own rules hide now. The sanitizer remembers only long ones,
 * and a salary that a store hides must not show in the response that brought it.
 */
export function ruledValues({ stores, log }: Recorder): Set<string> {
  const found = new Set<string>();
  for (const [id, { source }] of stores) {
    const state = source.sanitize && log.instances.get(id)?.stateAt();
    if (state) guarded(() => untracked(() => collect(state as Encoded, source.read(), '', found)));
  }
  return found;
}
