import { setOwn } from '../../../core/values/encoded.ts';
import type { Path } from '../../../core/values/path.ts';
import { MAX_DEPTH } from '../../values/capture/limits.ts';
import { type CreateEffect, type Effect, rawOf } from './reactivity.ts';

/** Stands for one reactive object, array, Map or Set. */
class Reflection {
  readonly raw: object;
  readonly effect: Effect;
  readonly parents = new Set<Reflection>();
  /** Its keys, each with a value or with that value's reflection. */
  parts: [unknown, unknown][] = [];
  /** It was written to since `parts` was read. */
  written = true;
  /** Absent when it or anything in it was written to. */
  copy?: object;

  constructor(proxy: object, effectFor: (reflection: Reflection) => Effect) {
    this.raw = rawOf(proxy);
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

/** Called during each write, before the mirror takes note. `again` says that this object has an earlier one, unread. */
export type OnWrite = (again: boolean) => void;

interface Marks {
  __v_isRef?: boolean;
  __v_isReactive?: boolean;
  value?: unknown;
  dep?: object;
  $id?: string;
  $patch?: unknown;
}

const marksOf = (value: unknown): Marks => (typeof value === 'object' && value ? value : {});

function partsOf(proxy: object, raw: object): [unknown, unknown][] {
  if (raw instanceof Map || raw instanceof Set) return [...(proxy as Map<unknown, unknown>).entries()];
  return Array.isArray(raw) ? [...(proxy as unknown[]).entries()] : Object.entries(proxy);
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

export function mirrorOf(createEffect: CreateEffect, getState: () => unknown, onWrite: OnWrite): Mirror {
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
    if (isInState(reflection)) onWrite(reflection.written);
    reflection.written = true;
    outdate(reflection);
  }

  function reflect(holder: object): Reflection {
    return new Reflection(holder, (reflection) => {
      const read = (): void =>
        void (reflection.parts = partsOf(holder, reflection.raw).map(([key, part]) => [key, partFor(part)]));
      return createEffect(read, () => heard(reflection));
    });
  }

  function partFor(given: unknown): unknown {
    // A ref is unwrapped in an object, but not in an array or a Map.
    const value = marksOf(given).__v_isRef ? marksOf(given).value : given;
    if (!marksOf(value).__v_isReactive) return value;
    const raw = rawOf(value as object);
    // A setup store may return another store, which is recorded by itself.
    if (marksOf(raw).$id && marksOf(raw).$patch) return `[Store ${marksOf(raw).$id}]`;
    const reflection = reflections.get(raw) ?? reflect(value as object);
    reflections.set(raw, reflection);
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
    if (depth > MAX_DEPTH) return reflection.raw;
    if (reflection.written) reread(reflection);
    // Set before it is filled, so that a cycle stays one.
    const copy = (reflection.copy = emptyLike(reflection.raw));
    for (const [key, part] of reflection.parts)
      put(copy, key, part instanceof Reflection ? copyOf(part, depth + 1) : part);
    return copy;
  }

  /** Holds the state itself, which a hot update replaces. */
  const top = reflect({
    get state() {
      return getState();
    },
  });

  return {
    snapshot: () => (copyOf(top, 0) as { state: unknown }).state,
    paths() {
      const paths = new Map<object, Path>();
      const waiting = new Map<unknown, Path>([[top.parts[0]?.[1], []]]);
      for (const [reflection, path] of waiting) {
        if (!(reflection instanceof Reflection)) continue;
        const { effect, parts, raw } = reflection;
        // An effect first reads which keys its object has.
        if (effect.deps?.dep?.map) paths.set(effect.deps.dep.map, path);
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
