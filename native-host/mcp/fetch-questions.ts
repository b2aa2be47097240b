import { z } from 'zod';
import {
  ENDINGS,
  LIST_QUESTIONS_TOOL,
  type PageQuestions,
  QUESTION_LIMITS,
  WAITING_TOOL,
  type WaitingQuestion,
} from '../../core/protocol/questions.ts';
import type { Target } from '../hub/reach.ts';
import { jsonFrom } from './offers.ts';

/** Eight questions at their largest, were every character escaped. */
const MAX_LIST_CHARS = 1_000_000;

const id = z.string().regex(/^q[a-z\d]{1,12}$/);
/** Redacting a secret that was learned late can lengthen a text, so one that is too long is cut and not refused. */
const upTo = (chars: number): z.ZodType<string> => z.string().transform((text) => text.slice(0, chars));

const idsSchema = z.array(id).max(QUESTION_LIMITS.waiting);
const questionsSchema: z.ZodType<PageQuestions> = z.object({
  waiting: z
    .array(
      z.object({
        id,
        ageMs: z.number(),
        leftMs: z.number(),
        prompt: upTo(QUESTION_LIMITS.promptChars),
        context: upTo(QUESTION_LIMITS.contextChars).optional(),
        schema: upTo(QUESTION_LIMITS.schemaChars).optional(),
      }),
    )
    .max(QUESTION_LIMITS.waiting),
  ended: z.array(z.object({ id, how: z.enum(ENDINGS) })),
});

export interface Question extends WaitingQuestion {
  target: Target;
}

export interface Questions {
  /** The oldest first. */
  waiting: Question[];
  ended: PageQuestions['ended'];
  /** The frames that have asked before and cannot be read now, each with the reason. */
  unread: { target: Target; reason: unknown }[];
}

export const hasAsked = ({ page }: Target): boolean => !!page?.tools.includes(WAITING_TOOL);

/** The ids of a frame's waiting questions. Asking tells the frame that an agent is there. */
export function waitingIds(target: Target): Promise<string[]> {
  return jsonFrom(target, WAITING_TOOL, {}, idsSchema);
}

export async function fetchQuestions(targets: Target[]): Promise<Questions> {
  const found: Questions = { waiting: [], ended: [], unread: [] };
  const read = async (target: Target): Promise<void> => {
    try {
      const { waiting, ended } = await jsonFrom(target, LIST_QUESTIONS_TOOL, {}, questionsSchema, MAX_LIST_CHARS);
      found.waiting.push(...waiting.map((question) => ({ ...question, target })));
      found.ended.push(...ended);
    } catch (reason) {
      found.unread.push({ target, reason });
    }
  };
  await Promise.all(targets.filter(hasAsked).map(read));
  found.waiting.sort((a, b) => b.ageMs - a.ageMs);
  return found;
}
