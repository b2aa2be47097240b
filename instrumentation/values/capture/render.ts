import { type Encoded, setOwn } from '../../../core/values/encoded.ts';
import type { Key } from '../../../core/values/path.ts';
import type { Branch } from './branch.ts';
import type { Wording } from './wording.ts';

/** How many characters are encoded between two pauses. */
const STRIDE = 20_000;

/** A place in an encoded value that waits for a text or a sketch. */
export interface Slot {
  holder: object;
  key: Key;
  content: string | Branch;
}

interface Level {
  branch: Branch;
  encoded: Record<Key, Encoded>;
  /** The keys, where all are known to show as they are. */
  names?: readonly string[];
  next: number;
}

function begin(branch: Branch, wording: Wording): Level {
  const { keys, shape } = branch;
  if (!keys) return { branch, encoded: [] as never, names: undefined, next: 0 };
  if (shape && wording.hasPlainKeys(shape)) return { branch, encoded: { ...shape.blank }, names: keys, next: 0 };
  return { branch, encoded: {}, names: undefined, next: 0 };
}

/** Encodes sketches into their slots, in the order of their JSON. It stops once that is known to be longer than `enough`. */
export function* render(slots: readonly Slot[], wording: Wording, enough = Infinity): Generator<void, void> {
  const levels: Level[] = [];
  let written = 0;
  let worked = 0;

  for (const { holder, key, content } of slots) {
    if (typeof content === 'string') {
      setOwn(holder, key, wording.text(content));
      worked += content.length;
    } else {
      const root = begin(content, wording);
      setOwn(holder, key, root.encoded);
      levels.push(root);
    }

    while (levels.length && written <= enough) {
      const level = levels[levels.length - 1] as Level;
      const { branch, encoded, names } = level;
      const { keys, values, kids, early } = branch;
      let inner: Level | undefined;
      while (!inner && level.next < values.length && worked < STRIDE) {
        const i = level.next++;
        const name = names?.[i] ?? (keys ? wording.keyOf(branch, keys[i] as string) : i);
        const value = values[i];
        worked += 20;
        written += keys ? (name as string).length + 3 : 1;
        if (early && i in early) encoded[name] = early[i] as Encoded;
        else if (typeof value === 'string') {
          const shown = (encoded[name] = wording.text(value));
          worked += value.length;
          if (shown === value) written += value.length;
        } else if (kids?.[i]) encoded[name] = (inner = begin(kids[i] as Branch, wording)).encoded;
        else encoded[name] = value as Encoded;
      }
      if (inner) levels.push(inner);
      else if (level.next === values.length) levels.pop();
      if (worked >= STRIDE) yield void (worked = 0);
    }
    if (worked >= STRIDE) yield void (worked = 0);
  }
}
