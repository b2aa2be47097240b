export const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

/** Well above the depth that the recorder writes, and well below what would overflow a stack. */
export const MAX_DEPTH = 500;

/**
 * Whether a value is plain JSON data. Its rough length is taken from the allowance, so that a small
 * structured clone that unfolds into a huge tree ends the check quickly, as a cycle does by its depth.
 */
export function isPlain(value: unknown, allowance: { chars: number }, depth = 0): boolean {
  allowance.chars -= typeof value === 'string' ? value.length + 3 : 6;
  if (allowance.chars < 0 || depth > MAX_DEPTH) return false;
  if (typeof value !== 'object')
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  if (Array.isArray(value)) {
    for (const item of value) if (!isPlain(item, allowance, depth + 1)) return false;
  } else if (value) {
    if (Object.prototype.toString.call(value) !== '[object Object]') return false;
    for (const key in value) {
      allowance.chars -= key.length;
      const child = (value as Record<string, unknown>)[key];
      // A structured clone keeps the optional fields that JSON would leave out.
      if (child !== undefined && !isPlain(child, allowance, depth + 1)) return false;
    }
  }
  return true;
}
