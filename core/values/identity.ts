const ID_KEYS = ['id', '_id', 'uuid', 'key'];

/** What makes an array item the same item after it changed or moved, if it has such a field. */
export function itemId(item: unknown): string | number | undefined {
  if (typeof item !== 'object' || !item) return undefined;
  for (const key of ID_KEYS) {
    const id = (item as Record<string, unknown>)[key];
    if (typeof id === 'string' || typeof id === 'number') return id;
  }
  return undefined;
}

/** {@link itemId} of an app's own value, whose getters may throw. */
export function idOf(item: unknown): unknown {
  try {
    return itemId(item);
  } catch {
    return undefined;
  }
}
