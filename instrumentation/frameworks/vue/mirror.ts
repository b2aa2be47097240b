import { setOwn } from '../../../core/values/encoded.ts';
import type { Path } from '../../../core/values/path.ts';
import { guarded } from '../../recorder/unseen.ts';
import { MAX_DEPTH } from '../../values/capture/limits.ts';
import { type CreateEffect, type Effect, isComputed, rawOf } from './reactivity.ts';

/** Stands for one reactive object, array, Map or Set. */
class Reflection {
  raw: object = {};
  readonly effect: Effect;
  readonly parents = new Set<Reflection>();
  /** Its keys, each with a value or with that value's reflection. */
  parts: [unknown, unknown][] = [];
  /** It was written to since `parts` was read. */
  written = true;
  /** Absent when it or anything in it was written to. */
  copy?: object;

  constructor(effectFor: (reflection: Reflection) => Effect) {
    this.effect = effectFor(this);
  }
}

/**
 * Vue changes state in place, and the recorder compares references. This keeps a plain copy of a reactive state in
 * which only what was written to is new, so that a change costs by its size and not by the state's.
 */
export interface Mirror {
  snapshot(): unknown;
  /** Where each reactive object and each ref is, by what its `Dep`s have in common. */
  paths(): Map<object, Path>;
  stop(): void;
}

export interface Write {
  /** The object has an earlier write that was not read, so the state between the two is gone. */
  again: boolean;
  /** It is to one of the state's own keys. */
  shallow: boolean;
}

/** An object with no more keys than this is read again at each write. A wider one waits until a snapshot is taken. */
const MAX_READ_AT_ONCE = 64;

/** The raw objects that are, or once were, in any mirror. */
const mirrored = new WeakSet<object>();

export const isMirrored = (value: object): boolean => mirrored.has(rawOf(value));

interface Marks {
  __v_isRef?: boolean;
  __v_isReactive?: boolean;
  value?: unknown;
  dep?: object;
  $id?: string;
  $patch?: unknown;
}

const marksOf = (value: unknown): Marks => (typeof value === 'object' && value ? value : {});

/** To read a getter or a computed would run the app's code when the app does not. */
function isWorkedOut(raw: object, key: string): boolean {
  const { get, value } = Object.getOwnPropertyDescriptor(raw, key) ?? {};
  return !!get || isComputed(value);
}

function partsOf(proxy: object, raw: object): [unknown, unknown][] {
  if (raw instanceof Map || raw instanceof Set) return [...(proxy as Map<unknown, unknown>).entries()];
  if (Array.isArray(raw)) return [...(proxy as unknown[]).entries()];
  const held = Object.keys(proxy).filter((key) => !isWorkedOut(raw, key));
  return held.map((key) => [key, proxy[key as never]]);
}

/** What the `Dep`s of the object that an effect of ours reads have in common. It asks only that one for its keys or length. */
function ownDeps(effect: Effect): object | undefined {
  for (let link = effect.deps; link?.dep; link = link.nextDep)
    if (typeof link.dep.key === 'symbol' || link.dep.key === 'length') return link.dep.map;
  return undefined;
}

function emptyLike(raw: object): object {
  if (raw instanceof Map) return new Map();
  if (raw instanceof Set) return new Set();
  return Array.isArray(raw) ? [] : (Object.create(Object.getPrototypeOf(raw) as object | null) as object);
}

function put(copy: object, key: unknown, value: unknown): void {
  if (copy instanceof Map) copy.set(key, value);
  else if (copy instanceof Set) copy.add(value);
  else if (Array.isArray(copy)) copy.push(value);
  else setOwn(copy, key as string, value);
}

/**
 * `getState` gives a reactive object, or a plain one of refs and reactive objects. `onWrite` is called during each
 * write, while a snapshot still shows the state before it.
 */
export function mirrorOf(createEffect: CreateEffect, getState: () => object, onWrite: (write: Write) => void): Mirror {
  const reflections = new WeakMap<object, Reflection>();
  let stopped = false;

  function outdate(reflection: Reflection): void {
    if (!reflection.copy) return;
    reflection.copy = undefined;
    reflection.parents.forEach(outdate);
  }

  function isInState(reflection: Reflection, seen = new Set<Reflection>()): boolean {
    if (reflection === top) return true;
    if (seen.has(reflection)) return false;
    seen.add(reflection);
    for (const parent of reflection.parents) if (isInState(parent, seen)) return true;
    return false;
  }

  function heard(reflection: Reflection): void {
    if (stopped) return;
    const inState = isInState(reflection);
    if (inState) onWrite({ again: reflection.written, shallow: reflection === top });
    reflection.written = true;
    if (inState && reflection.parts.length <= MAX_READ_AT_ONCE) reread(reflection);
    outdate(reflection);
  }

  function reflect(getHolder: () => object): Reflection {
    return new Reflection((reflection) => {
      function read(): void {
        const holder = getHolder();
        reflection.raw = rawOf(holder);
        reflection.parts = partsOf(holder, reflection.raw).map(([key, part]) => [key, partFor(part)]);
      }
      return createEffect(read, () => guarded(() => heard(reflection)));
    });
  }

  function partFor(given: unknown): unknown {
    // A ref is unwrapped in an object, but not in an array or a Map.
    const value = marksOf(given).__v_isRef ? marksOf(given).value : given;
    if (!marksOf(value).__v_isReactive) return value;
    const raw = rawOf(value as object);
    // A setup store may return another store, which is recorded by itself.
    if (marksOf(raw).$id && marksOf(raw).$patch) return `[Store ${marksOf(raw).$id}]`;
    const reflection = reflections.get(raw) ?? reflect(() => value as object);
    reflections.set(raw, reflection);
    mirrored.add(raw);
    return reflection;
  }

  function reread(reflection: Reflection): void {
    for (const [, part] of reflection.parts) if (part instanceof Reflection) part.parents.delete(reflection);
    reflection.written = false;
    reflection.effect.run();
    for (const [, part] of reflection.parts) if (part instanceof Reflection) part.parents.add(reflection);
  }

  function copyOf(reflection: Reflection, depth: number): object {
    if (reflection.copy) return reflection.copy;
    if (reflection.written) reread(reflection);
    if (depth > MAX_DEPTH) return reflection.raw;
    // Set before it is filled, so that a cycle stays one.
    const copy = (reflection.copy = emptyLike(reflection.raw));
    for (const [key, part] of reflection.parts)
      put(copy, key, part instanceof Reflection ? copyOf(part, depth + 1) : part);
    return copy;
  }

  // A hot update replaces the state itself, so it is asked for each time.
  const top = reflect(getState);

  return {
    snapshot: () => copyOf(top, 0),
    paths() {
      const paths = new Map<object, Path>();
      const waiting = new Map<unknown, Path>([[top, []]]);
      for (const [reflection, path] of waiting) {
        if (!(reflection instanceof Reflection)) continue;
        const { effect, parts, raw } = reflection;
        const own = ownDeps(effect);
        if (own) paths.set(own, path);
        for (const [key, part] of parts) {
          const within = raw instanceof Set ? path : [...path, key as string];
          const ref = raw instanceof Map || raw instanceof Set ? {} : marksOf(raw[key as never]);
          if (ref.__v_isRef && ref.dep) paths.set(ref.dep, within);
          if (part instanceof Reflection && !waiting.has(part)) waiting.set(part, within);
        }
      }
      return paths;
    },
    stop() {
      stopped = true;
      const waiting = new Set([top]);
      for (const { effect, parts } of waiting) {
        effect.stop();
        for (const [, part] of parts) if (part instanceof Reflection) waiting.add(part);
      }
    },
  };
}
