import { formatItem, type Item } from './survey.ts';

const MAX_INDENT = 8;

/** What puts an item further back, the gravest first. So controls in view come first, then the rest of the view. */
const DRAWBACKS: ((item: Item) => boolean)[] = [
  ({ change }) => change === '-',
  ({ inert }) => inert,
  ({ inView }) => !inView,
  ({ kind }) => kind !== 'control',
];

function rankOf(item: Item): number {
  return DRAWBACKS.reduce((rank, has) => rank * 2 + Number(has(item)), 0);
}

function ancestorsOf(item: Item): Item[] {
  const ancestors: Item[] = [];
  for (let at = item.parent; at; at = at.parent) ancestors.unshift(at);
  return ancestors;
}

function sectionOf({ inView, inert, change }: Item): string {
  if (change === '-') return 'Gone:';
  if (inert) return 'Inert, or behind a dialog:';
  return inView ? 'In view:' : 'Out of view:';
}

/** Lists items by section, each in the order of the document and under the groups that hold it. */
function print(chosen: Item[], all: Item[], maxName: number): string {
  const keys = new Set(chosen.map(({ key }) => key));
  const sections = new Map(chosen.map((item) => [sectionOf(item), { lines: [] as string[], open: new Set<string>() }]));
  for (const item of all) {
    const section = keys.has(item.key) && sections.get(sectionOf(item));
    if (!section) continue;
    [...ancestorsOf(item), item].forEach((at, depth) => {
      if (section.open.has(at.key)) return;
      section.open.add(at.key);
      const nearIsShown = !!at.near && keys.has(at.near.key) && sectionOf(at.near) === sectionOf(item);
      const line = formatItem(at, at === item ? maxName : 60, !nearIsShown);
      section.lines.push(`${' '.repeat(Math.min(depth, MAX_INDENT))}${at.change ? `${at.change} ` : ''}${line}`);
    });
  }
  return [...sections].flatMap(([title, { lines }]) => [title, ...lines]).join('\n');
}

/** As many items as fit in `room` characters, the most useful first, leaving out the first `skip`. */
export function pageOf(items: Item[], skip: number, room: number, maxName: number): { text: string; count: number } {
  const ranked = items.toSorted((a, b) => rankOf(a) - rankOf(b)).slice(skip);
  const nameRoom = Math.min(maxName, Math.max(20, Math.floor(room / 4)));
  const fits = (count: number): boolean => print(ranked.slice(0, count), items, nameRoom).length <= room;
  // No line is shorter than this, which bounds the search on a big page.
  let high = Math.min(ranked.length, Math.max(1, Math.floor(room / 12)));
  // One item is always given, so that paging moves on.
  let low = fits(high) ? high : Math.min(1, high);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return { text: print(ranked.slice(0, low), items, nameRoom), count: low };
}
