/** Roughly the length of a value's JSON, without making it. */
export function weigh(value: unknown): number {
  if (typeof value === 'string') return value.length + 3;
  if (typeof value !== 'object' || !value) return 6;
  let total = 2;
  if (Array.isArray(value)) for (const item of value) total += weigh(item);
  else for (const key in value) total += key.length + 3 + weigh((value as Record<string, unknown>)[key]);
  return total;
}
