import { z } from 'zod';
import { DEFAULT_MAX_CHARS } from '../../core/tools/budget.ts';
import type { JsonObject } from '../../core/values/encoded.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { askFrame } from './ask-frame.ts';
import { inOrderOfUse } from './choose-frame.ts';

const MOST_OFFERS = 200;
const MAX_JSON_CHARS = 200_000;

const name = z.string().min(1).max(500);
const description = z
  .string()
  .transform((text) => text.slice(0, 1_000))
  .optional();

/** The sound items of a page's list. One bad item does not cost the rest. */
const listOf = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .array(z.unknown())
    .catch([])
    .transform((items) => items.slice(0, MOST_OFFERS).flatMap((one) => item.safeParse(one).data ?? []));

const offersSchema = z.object({
  resources: listOf(z.object({ uri: name, name, description, mimeType: name.optional() })),
  prompts: listOf(
    z.object({
      name,
      description,
      arguments: listOf(z.object({ name, description, required: z.boolean().optional() })),
    }),
  ),
});

type Offers = z.infer<typeof offersSchema>;

/** The frames that have a recorder, most recently used first. */
export async function pagesOf(reach: Reach): Promise<Target[]> {
  await reach.ready();
  return inOrderOfUse(reach.targets()).filter(({ page }) => page);
}

/** The text of a frame's answer. Throws if that is an error. */
export async function textFrom(
  target: Target,
  tool: string,
  args: JsonObject,
  maxChars = DEFAULT_MAX_CHARS,
): Promise<string> {
  const { text, isError } = await askFrame(target, { name: tool, args, maxChars });
  if (isError) throw new Error(text);
  return text;
}

export async function jsonFrom<T>(
  target: Target,
  tool: string,
  args: JsonObject,
  schema: z.ZodType<T>,
  maxChars = MAX_JSON_CHARS,
): Promise<T> {
  const text = await textFrom(target, tool, args, maxChars);
  try {
    return schema.parse(JSON.parse(text));
  } catch (cause) {
    throw new Error(`The page's answer is malformed, or over ${maxChars} characters.`, { cause });
  }
}

/** The resources or prompts that the apps registered themselves, each with its frame. A paused page has none. */
export async function offersOf<K extends keyof Offers>(
  pages: Target[],
  kind: K,
): Promise<{ target: Target; offer: Offers[K][number] }[]> {
  const offering = pages.filter(({ page }) => page?.tools.includes('stellar_offers'));
  const lists = await Promise.allSettled(
    offering.map(async (target) => {
      const offers = await jsonFrom(target, 'stellar_offers', {}, offersSchema);
      return offers[kind].map((offer) => ({ target, offer }));
    }),
  );
  return lists.flatMap((list) => (list.status === 'fulfilled' ? list.value : []));
}
