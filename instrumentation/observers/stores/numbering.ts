const MAX_NAMES = 10_000;

/** Counts each name's instances. When it has to forget names, it goes on from above every number given. */
export function createNumbering(): (name: string) => number {
  const counts = new Map<string, number>();
  let floor = 0;
  return (name) => {
    if (counts.size > MAX_NAMES) {
      floor = Math.max(...counts.values());
      counts.clear();
    }
    const number = (counts.get(name) ?? floor) + 1;
    counts.set(name, number);
    return number;
  };
}
