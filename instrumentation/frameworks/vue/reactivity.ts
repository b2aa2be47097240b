/** Vue's reactivity with no import: its effect class is taken from any effect that Vue has made. */

/** One reactive property. `map` is the same for all of one object's, and `computed` is set for a computed's own. */
export interface Dep {
  key?: unknown;
  map?: object;
  computed?: Subscriber;
}

interface Link {
  dep: Dep;
  nextDep?: Link;
}

/** An effect or a computed. Its `deps` have this form from Vue 3.5 on. */
export interface Subscriber {
  deps?: Link;
}

export interface Effect extends Subscriber {
  run(): unknown;
  stop(): void;
  scheduler?(): void;
}

export interface Scope {
  effects: Effect[];
  cleanups: (() => void)[];
  run<T>(work: () => T): T;
}

/** Makes an effect that belongs to no component. `onChange` is called during each write to what `read` read. */
export type CreateEffect = (read: () => void, onChange: () => void) => Effect;

const ignore = (): void => undefined;

/** Nothing if these are not the effects and scopes of Vue 3.3 to 3.5. */
export function effectsLike(sample: Effect | undefined, scope: Scope | undefined): CreateEffect | undefined {
  if (!sample || !('scheduler' in sample) || !Array.isArray(scope?.effects)) return undefined;
  const ReactiveEffect = sample.constructor as new (read: () => void, trigger: () => void) => Effect;
  const detached = new (scope.constructor as new (detached: boolean) => Scope)(true);
  return (read, onChange) => {
    const effect = detached.run(() => new ReactiveEffect(read, ignore));
    detached.effects.length = 0;
    effect.scheduler = onChange;
    return effect;
  };
}

/** Gives a function that runs a read inside an effect of our own, so that the app's running effect does not track it. */
export function shieldWith(createEffect: CreateEffect): <T>(read: () => T) => T {
  const idle: { effect: Effect; work: () => void }[] = [];
  function another(): (typeof idle)[number] {
    const shield = { work: ignore, effect: createEffect(() => shield.work(), ignore) };
    return shield;
  }
  return <T>(read: () => T): T => {
    const shield = idle.pop() ?? another();
    let result: T | undefined;
    shield.work = () => void (result = read());
    try {
      shield.effect.run();
      return result as T;
    } finally {
      // A run that reads nothing lets go of all that the last one read.
      shield.work = ignore;
      shield.effect.run();
      idle.push(shield);
    }
  };
}

export type Computed = Subscriber & { value: unknown; effect: unknown };

export function isComputed(member: unknown): member is Computed {
  return typeof member === 'object' && !!member && '__v_isRef' in member && 'effect' in member;
}

function beneath<T extends object>(value: T): T {
  const raw = (value as { __v_raw?: T }).__v_raw;
  return typeof raw === 'object' && raw ? raw : value;
}

/** A readonly view may stand on a reactive one. Another library's proxy may answer to any name, without end. */
export const rawOf = <T extends object>(value: T): T => beneath(beneath(value));

/** The properties that an effect or a computed read when it last ran, through any computeds. */
export function depsOf(subscriber: Subscriber, found = new Set<Dep>()): Set<Dep> {
  for (let link = subscriber.deps; link?.dep; link = link.nextDep) {
    if (found.has(link.dep)) continue;
    found.add(link.dep);
    if (link.dep.computed) depsOf(link.dep.computed, found);
  }
  return found;
}
