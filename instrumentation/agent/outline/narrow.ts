import { lineage } from '../../controls/tree.ts';
import { formatItem, type Item, type Survey } from './survey.ts';

/** The items inside some elements. For a mere `<b>`, that is the text of which it is a part. */
export function within({ items, elements }: Survey, roots: Element[]): Item[] {
  const scope = new Set(roots);
  const filled = new Set<Element>();
  const inside = elements.map((element) => {
    const holders = lineage(element).filter((at) => scope.has(at));
    for (const holder of holders) filled.add(holder);
    return holders.length > 0;
  });
  const listed = new Set(elements);
  const around = new Set(
    roots
      .filter((root) => !filled.has(root) && root.checkVisibility())
      .map((root) => lineage(root).find((at) => listed.has(at))),
  );
  return items.filter((_, i) => inside[i] || around.has(elements[i]));
}

/** The items whose line has every word of the query. */
export function matching(items: Item[], query: string): Item[] {
  const words = query.toLowerCase().match(/[^\s"]+/g) ?? [];
  return items.filter((item) => {
    const { role, name, traits, near, ref } = item;
    const line = `${role} ${name} ${traits} ${near?.name ?? ''}`.toLowerCase();
    return words.every((word) => word === ref || line.includes(word));
  });
}

/** What was added, changed or removed. Scrolling and moving the focus change nothing. */
export function changesBetween(before: Item[], after: Item[]): Item[] {
  const essence = (item: Item): string => formatItem(item, Infinity, false).replace(/ focused(?= |$)/g, '');
  const old = new Map(before.map((item) => [item.key, item]));
  const changes: Item[] = [];
  for (const item of after) {
    const was = old.get(item.key);
    old.delete(item.key);
    if (!was || essence(was) !== essence(item)) changes.push({ ...item, change: was ? '~' : '+' });
  }
  for (const item of old.values()) changes.push({ ...item, change: '-', parent: undefined, near: undefined });
  return changes;
}
