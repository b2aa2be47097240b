import { guarded } from '../../recorder/unseen.ts';

/** Makes `name` the ordinary property that an assignment would have made. */
export function assign(owner: object, name: string, value: unknown): void {
  Reflect.defineProperty(owner, name, { value, configurable: true, enumerable: true, writable: true });
}

/** Calls back once a property has a value: now, or when it is assigned. It is an ordinary property from then on. */
export function onAssigned<Value>(owner: object, name: string, callback: (value: Value) => void): void {
  const present = (owner as Record<string, Value | undefined>)[name];
  if (present !== undefined) return callback(present);
  const earlier = Object.getOwnPropertyDescriptor(owner, name)?.set;
  Reflect.defineProperty(owner, name, {
    configurable: true,
    get: () => undefined,
    set(value: Value) {
      assign(owner, name, value);
      earlier?.call(owner, value);
      guarded(() => callback(value));
    },
  });
}
