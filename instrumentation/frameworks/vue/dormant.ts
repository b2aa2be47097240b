/** A long list's rows mostly hold a few plain values that never change. This waits for a write at next to no cost. */
import type { Members } from './component-store.ts';

interface Trigger {
  trigger(...args: unknown[]): unknown;
}

/** A ref of Vue 3.5. */
interface Ref {
  _rawValue: unknown;
  _value: unknown;
  dep: Trigger;
}

const sleepers = new WeakMap<object, { ref: Ref; value: unknown; wake(): void }>();

function isPlainRef(member: object): member is Ref {
  const { _rawValue: value, dep } = member as Partial<Ref>;
  const isPlain = Object.hasOwn(member, '_rawValue') && (typeof value !== 'object' || !value);
  return isPlain && typeof dep?.trigger === 'function' && !Object.hasOwn(dep, 'trigger');
}

/** The ref has its new value already. It gets the old one back for a moment, so that whoever wakes sees the change. */
function trigger(this: Trigger, ...args: unknown[]): unknown {
  const sleeper = sleepers.get(this);
  if (sleeper) {
    const { ref, value, wake } = sleeper;
    const { _rawValue, _value } = ref;
    ref._rawValue = ref._value = value;
    wake();
    Object.assign(ref, { _rawValue, _value });
  }
  return (Object.getPrototypeOf(this) as Trigger).trigger.apply(this, args);
}

/** Wakes whoever waits for a write to this. */
export function wakeOwnerOf(member: object): void {
  if (Object.hasOwn(member, '_rawValue')) sleepers.get((member as Ref).dep)?.wake();
}

/**
 * Calls `onWake`, which must not throw, just before the first write is announced. Gives the function that calls it
 * sooner, or nothing if not all members are refs with plain values.
 */
export function sleepUntilWritten(members: Members, onWake: () => void): (() => void) | undefined {
  const refs = Object.values(members);
  if (!refs.every(isPlainRef)) return undefined;
  const asleep = refs;
  function wake(): void {
    if (!asleep.length) return;
    for (const { dep } of asleep.splice(0)) {
      sleepers.delete(dep);
      Reflect.deleteProperty(dep, 'trigger');
    }
    onWake();
  }
  for (const ref of refs) {
    sleepers.set(ref.dep, { ref, value: ref._rawValue, wake });
    ref.dep.trigger = trigger;
  }
  return wake;
}
