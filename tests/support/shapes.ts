/** Each path in a value with the type found there, array indexes left out. */
export function shapes(value: any, path = ''): string[] {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, child]) => shapes(child, `${path}.${Array.isArray(value) ? '*' : key}`));
}

/** The paths of `before` that `now` lacks, or has with another type. */
export function lostShapes(before: unknown, now: unknown): string[] {
  const kept = new Set(shapes(now));
  return [...new Set(shapes(before))].filter((shape) => !kept.has(shape));
}
