import { z } from 'zod/mini';
import type { ElementsShell } from '../shell/shell.ts';

const MOST_PLACES = 30;
const MOST_REASONS = 3;
const LONGEST_TEXT = 1_000;

/** Runs in the page. `$0` is set only in frames of the selected element's origin. */
const ASK = `(() => {
  const node = typeof $0 === 'undefined' ? null : $0;
  const element = node?.nodeType === 1 ? node : (node?.parentElement ?? node?.host);
  if (!element) return { outcome: 'no-element' };
  const stellar = element.ownerDocument.defaultView?.__stellarDevtools;
  if (!stellar) return { outcome: 'no-recorder' };
  if (!stellar.behind) return { outcome: 'old-library' };
  const behind = stellar.behind(element);
  return behind ? { ...behind, outcome: 'found' } : { outcome: 'no-component' };
})()`;

const text = z.pipe(
  z.string(),
  z.transform((whole) => whole.slice(0, LONGEST_TEXT)),
);
const firstOf = <T>(most: number, item: z.ZodMiniType<T>): z.ZodMiniType<T[]> =>
  z.pipe(
    z.array(item),
    z.transform((items) => items.slice(0, most)),
  );

const place = z.object({
  store: text,
  path: text,
  value: z.optional(text),
  why: firstOf(MOST_REASONS, z.object({ timestamp: z.number(), text })),
});

/** What the page answers is not trusted. */
const answer = z.discriminatedUnion('outcome', [
  z.object({ outcome: z.enum(['no-element', 'no-recorder', 'old-library', 'no-component', 'unreadable']) }),
  z.object({ outcome: z.literal('found'), component: text, exact: z.boolean(), places: firstOf(MOST_PLACES, place) }),
]);

export type BehindSelection = z.infer<typeof answer>;
export type BehindPlace = z.infer<typeof place>;

async function askFrame(shell: ElementsShell, frameUrl?: string): Promise<BehindSelection> {
  const untrusted = await shell.evaluate(ASK, frameUrl).catch(() => undefined);
  return answer.safeParse(untrusted).data ?? { outcome: 'unreadable' };
}

/** The state behind the element that is selected in the Elements panel, or why there is none to tell. */
export async function stateBehindSelection(shell: ElementsShell): Promise<BehindSelection> {
  const fromTop = await askFrame(shell);
  if (fromTop.outcome !== 'no-element') return fromTop;
  for (const url of await shell.subframeUrls()) {
    const found = await askFrame(shell, url);
    if (found.outcome !== 'no-element' && found.outcome !== 'unreadable') return found;
  }
  return fromTop;
}
