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

type Row = Record<string, unknown>;

const MOST_CANDIDATES = 8;
const SAMPLE = 50;

const isRow = (item: unknown): item is Row => typeof item === 'object' && !!item && !Array.isArray(item);
const isKeyLike = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** How many fields two rows have alike. */
function agreement(a: Row | undefined, b: Row): number {
  return a ? Object.keys(b).filter((key) => isKeyLike(b[key]) && a[key] === b[key]).length : 0;
}

function uniqueIndex(rows: Row[], key: string): Map<unknown, Row> | undefined {
  const index = new Map(rows.map((row) => [row[key], row]));
  return index.size === rows.length && rows.every((row) => isKeyLike(row[key])) ? index : undefined;
}

/**
 * The field that tells rows apart where none is called `id`: a slug, a code, a name. It is unique before and after, and
 * rows that are paired by it have more in common than rows paired by their place, which a rank or a count does not achieve.
 */
export function rowKeyOf(before: readonly unknown[], after: readonly unknown[]): string | undefined {
  try {
    if (!before.length || !after.length || !before.every(isRow) || !after.every(isRow)) return undefined;
    const sample = after.slice(0, SAMPLE);
    const total = (partnerOf: (row: Row, i: number) => Row | undefined): number =>
      sample.reduce((sum, row, i) => sum + agreement(partnerOf(row, i), row), 0);
    let best = { key: undefined as string | undefined, score: total((_, i) => before[i]) };
    const first = after[0] as Row;
    const keys = Object.keys(first).filter((key) => isKeyLike(first[key]) && key[0] !== '~');
    // Of two that do equally well, a text is the likelier name.
    const candidates = [
      ...keys.filter((key) => typeof first[key] === 'string'),
      ...keys.filter((key) => typeof first[key] === 'number'),
    ];
    for (const key of candidates.slice(0, MOST_CANDIDATES)) {
      const index = uniqueIndex(before as Row[], key);
      const isText = typeof first[key] === 'string';
      const score =
        index && uniqueIndex(after as Row[], key) ? total((row) => index.get(row[key])) + (isText ? 0.5 : 0) : 0;
      if (score > best.score && score >= 1) best = { key, score };
    }
    return best.key;
  } catch {
    return undefined;
  }
}

/** Whether two rows that differ in their key are one row whose key was edited: all else is alike. */
export function isRenamed(before: unknown, after: unknown, key: string): boolean {
  if (!isRow(before) || !isRow(after)) return false;
  return (
    Object.keys(after).every(
      (name) => name === key || typeof after[name] === 'object' || before[name] === after[name],
    ) && isEdit(before[key], after[key])
  );
}

function isEdit(before: unknown, after: unknown): boolean {
  const [a, b] = [String(before), String(after)];
  return (
    a.includes(b) ||
    b.includes(a) ||
    (a.length > 3 && a.slice(0, 3) === b.slice(0, 3) && Math.abs(a.length - b.length) === 1)
  );
}
