/** Globals that an app's modules keep as they find them, such as `fetch`, and that a later wrapper would miss. */

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A stand-in that the app may keep. Until a recorder wraps it, a call passes through no function of Stellar's. */
export interface Reservation {
  original: Method;
  standIn: Method;
  handler: ProxyHandler<Method>;
  /** What the stand-in calls once it is in use: the original, inside any wrappers. */
  current: Method;
}

/** All copies of Stellar in a frame share these. */
function reservations(): Map<PropertyKey, Reservation> {
  const shared = globalThis as unknown as Record<symbol, Map<PropertyKey, Reservation>>;
  return (shared[Symbol.for('stellar.reserved')] ??= new Map());
}

export function reserve(name: string): void {
  const original = Reflect.get(globalThis, name) as Method | undefined;
  if (!original || reservations().has(name)) return;
  const handler: ProxyHandler<Method> = {};
  const standIn = new Proxy(original, handler);
  reservations().set(name, { original, standIn, handler, current: original });
  Reflect.set(globalThis, name, standIn);
}

export function reservationOf(owner: object, name: PropertyKey): Reservation | undefined {
  return owner === globalThis ? reservations().get(name) : undefined;
}
