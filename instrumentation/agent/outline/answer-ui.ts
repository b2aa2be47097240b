import type { ToolCall } from '../../../core/protocol/tool-call.ts';
import { lookUp } from '../dom/lookup.ts';
import type { Viewer } from '../dom/viewer.ts';
import { quote } from '../calls/quote.ts';
import { changesBetween, matching, within } from './narrow.ts';
import { pageOf } from './pages.ts';
import { type Item, shorten, survey } from './survey.ts';

const REMEMBERED = 16;
/** A plain outline cuts long text. A search or a scope is how an agent reads it. */
const NAME_LENGTH = { plain: 160, narrowed: 10_000 };

/** One answer of `stellar_ui`, kept so that its later pages agree with its first, and for `since`. */
interface Listing {
  heading: string;
  page: Item[];
  scope: Item[];
  shown: Item[];
  maxName: number;
}

const textArgument = (value: unknown): string => String(value ?? '').trim();

/** Gives the function that answers `stellar_ui`. */
export function createOutliner(viewer: Viewer): (call: ToolCall) => string {
  const { sanitizer, refs } = viewer;
  const listings = new Map<string, Listing>();
  let count = 0;

  function recall(token: string, argument: string): Listing {
    const listing = listings.get(token);
    if (listing) return listing;
    throw new Error(
      `That ${argument} is not from one of this page load's last ${REMEMBERED} outlines. Call stellar_ui without it.`,
    );
  }

  function list({ args }: ToolCall): string {
    const [query, selector, since] = [args.query, args.selector, args.since].map(textArgument);
    const earlier = since ? recall(since, '`since`') : undefined;
    const roots = selector ? lookUp(viewer, selector) : undefined;
    if (roots?.length === 0 && !earlier)
      throw new Error('Nothing that agents may see matches that selector. Call stellar_ui without it.');
    const found = survey(viewer);
    const scope = roots ? within(found, roots) : found.items;
    let shown = scope;
    if (earlier) {
      // Whether a removed item lay inside the selector is known only if the earlier outline was scoped too.
      const [now, then] = [scope, earlier.scope].map((items) => new Set(items.map(({ key }) => key)));
      shown = changesBetween(earlier.page, found.items).filter(
        ({ key, change }) => !roots || (change === '-' ? then : now)?.has(key),
      );
    }
    if (query) shown = matching(shown, query);

    const what = earlier ? 'changes (+ added, ~ changed, - gone)' : query ? 'matches' : 'items';
    const title = quote(sanitizer.text(document.title, 80));
    const url = shorten(sanitizer.url(location.pathname + location.search + location.hash), 120);
    const token = `v${++count}${refs.tag}`;
    listings.delete(`v${count - REMEMBERED}${refs.tag}`);
    listings.set(token, {
      heading: `since: "${token}". ${shown.length} ${what} on ${title} ${url}`,
      page: found.items,
      scope,
      shown,
      maxName: query || selector ? NAME_LENGTH.narrowed : NAME_LENGTH.plain,
    });
    return token;
  }

  return (call) => {
    const [token = '', offset] = (textArgument(call.args.cursor) || list(call)).split(':');
    const { heading, shown, maxName } = recall(token, 'cursor');
    const skip = Math.max(0, Math.trunc(Number(offset)) || 0);
    const more = (next: number): string => `\n${shown.length - next} more. cursor: "${token}:${next}"`;
    const footRoom = more(shown.length).length + 6;
    const head = shorten(heading, Math.max(20, Math.floor(call.maxChars / 2)));
    const room = Math.max(1, call.maxChars - head.length - footRoom - 1);
    const { text, count } = pageOf(shown, skip, room, maxName);
    return `${head}${text && `\n${shorten(text, room)}`}${skip + count < shown.length ? more(skip + count) : ''}`;
  };
}
