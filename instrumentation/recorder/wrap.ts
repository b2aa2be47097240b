type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Stands in for a method. `call` runs the original, with `args` as they are by then. */
export type Around<Args, Self, Result> = (call: () => Result, args: Args, self: Self) => unknown;

export type Wrap = <Args extends unknown[], Self = object, Result = unknown>(
  owner: object | undefined,
  name: PropertyKey,
  around: Around<Args, Self, Result>,
) => void;

/**
 * Gives a function that wraps methods until `onStop` calls back. A wrapper that another library has
 * wrapped in turn cannot be taken out, so from then on it passes its calls through.
 */
export function wrapper(onStop: (undo: () => void) => void): Wrap {
  return (owner, name, around) => {
    const methods = owner as Record<PropertyKey, Method> | undefined;
    const original = methods?.[name];
    if (!original) return;
    // A proxy keeps the original's name, length and properties.
    const handler: ProxyHandler<Method> = {
      apply: (target, self, args) => around(() => Reflect.apply(target, self, args) as never, args as never, self),
    };
    const ours = new Proxy(original, handler);
    Reflect.set(methods, name, ours);
    onStop(() => {
      delete handler.apply;
      if (methods[name] === ours) methods[name] = original;
    });
  };
}
