const noted = new WeakMap<object, number>();

/** Notes what a patch or a body weighs, or will once it has its values, so that {@link weighWhole} need not walk it. */
export function noteWeight(part: object, weight: number): void {
  if (weight > 1_000) noted.set(part, weight);
}

/** Roughly the length of a value's JSON, without making it. */
export function weigh(value: unknown): number {
  if (typeof value === 'string') return value.length + 3;
  if (typeof value !== 'object' || !value) return 6;
  let total = 2;
  if (Array.isArray(value)) for (const item of value) total += weigh(item);
  else for (const key in value) total += key.length + 3 + weigh((value as Record<string, unknown>)[key]);
  return total;
}

/** The same for an event, going by what was noted of its parts. */
export function weighWhole(event: object): number {
  let total = 2;
  for (const key in event) {
    const part = (event as Record<string, object>)[key] as object;
    total += key.length + 3 + (noted.get(part) ?? weigh(part));
  }
  return total;
}
