import { type Method, type Reservation, reservationOf } from './reserved.ts';

/** Stands in for a method. `call` runs the original, with `args` as they are by then. */
export type Around<Args, Self, Result> = (call: () => Result, args: Args, self: Self) => unknown;

export type Wrap = <Args extends unknown[], Self = object, Result = unknown>(
  owner: object | undefined,
  name: PropertyKey,
  around: Around<Args, Self, Result>,
) => void;

type AnyAround = Around<unknown[], unknown, unknown>;
type OnStop = (undo: () => void) => void;

/** A proxy keeps the original's name, length and properties. Once stopped, it passes its calls through. */
function proxyOf(original: Method, around: AnyAround, onStop: OnStop): Method {
  const handler: ProxyHandler<Method> = {
    apply: (target, self, args) => around(() => Reflect.apply(target, self, args), args, self),
  };
  onStop(() => delete handler.apply);
  return new Proxy(original, handler);
}

function wrapMethod(owner: object, name: PropertyKey, around: AnyAround, onStop: OnStop): void {
  const original = Reflect.get(owner, name) as Method | undefined;
  if (typeof original !== 'function') return;
  const ours = proxyOf(original, around, onStop);
  Reflect.set(owner, name, ours);
  // One that another library has wrapped in turn cannot be taken out.
  onStop(() => Reflect.get(owner, name) === ours && Reflect.set(owner, name, original));
}

/**
 * Another library has wrapped or replaced the stand-in. Calls may then come by either, and one that comes by both
 * counts once: at once for most wrappers, and a little later for one that first awaits something, such as a token.
 */
function wrapBoth(reservation: Reservation, name: PropertyKey, around: AnyAround, onStop: OnStop): void {
  let onTheirWay = 0;
  const outside: AnyAround = (call, args, self) => around(() => (onTheirWay++, call()), args, self);
  const inside: AnyAround = (call, args, self) => (onTheirWay ? (onTheirWay--, call()) : around(call, args, self));
  wrapMethod(globalThis, name, outside, onStop);
  wrapMethod(reservation, 'current', inside, onStop);
}

/** Gives a function that wraps methods until `onStop` calls back. */
export function wrapper(onStop: OnStop): Wrap {
  return (owner, name, typed) => {
    if (!owner) return;
    const around = typed as AnyAround;
    const reservation = reservationOf(owner, name);
    if (!reservation) return wrapMethod(owner, name, around, onStop);
    reservation.handler.apply = (_original, self, args) => Reflect.apply(reservation.current, self, args);
    if (Reflect.get(owner, name) === reservation.standIn) wrapMethod(reservation, 'current', around, onStop);
    else wrapBoth(reservation, name, around, onStop);
  };
}

/** Wraps one half of an accessor, where `owner` has it. */
export function wrapAccessor<Self>(
  owner: object | undefined,
  name: string,
  half: 'get' | 'set',
  around: Around<unknown[], Self, unknown>,
  onStop: OnStop = () => {},
): void {
  const halfNow = (): Method | undefined => owner && Object.getOwnPropertyDescriptor(owner, name)?.[half];
  const original = halfNow();
  if (!owner || !original) return;
  const ours = proxyOf(original, around as AnyAround, onStop);
  Reflect.defineProperty(owner, name, { [half]: ours });
  onStop(() => halfNow() === ours && Reflect.defineProperty(owner, name, { [half]: original }));
}
