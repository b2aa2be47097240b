import { ErrorCode, McpError, type GetPromptResult, type Prompt } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { DEFAULT_MAX_CHARS, fit } from '../../core/tools/budget.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { idOf, quote } from './frame-names.ts';
import { missingStep } from './missing-step.ts';
import { jsonFrom, offersOf, pagesOf } from './offers.ts';

const answerSchema = z.object({
  messages: z.array(z.object({ role: z.enum(['user', 'assistant']), text: z.string() })).max(100),
});

const qualified = (target: Target, name: string): string => `${name}.${idOf(target)}`;

/** A prompt keeps its own name, unless several frames have it. */
export async function listPrompts(reach: Reach): Promise<Prompt[]> {
  const prompts = await offersOf(await pagesOf(reach), 'prompts');
  return prompts.map(({ target, offer }) => {
    const shared = prompts.some((other) => other.target !== target && other.offer.name === offer.name);
    return shared ? { ...offer, name: qualified(target, offer.name) } : offer;
  });
}

export async function getPrompt(reach: Reach, name: string, args: Record<string, string>): Promise<GetPromptResult> {
  const prompts = await offersOf(await pagesOf(reach), 'prompts');
  const found =
    prompts.find(({ target, offer }) => qualified(target, offer.name) === name) ??
    prompts.find(({ offer }) => offer.name === name);
  if (!found) {
    const known = prompts.map(({ offer }) => quote(offer.name)).join(', ') || 'none. Call registerPrompt() in the app';
    throw new McpError(ErrorCode.InvalidParams, missingStep(reach) ?? `No prompt ${quote(name)}. Known: ${known}.`);
  }
  const { target, offer } = found;
  const { messages } = await jsonFrom(target, 'stellar_get_prompt', { name: offer.name, args }, answerSchema);
  const total = messages.reduce((sum, { text }) => sum + text.length, 0);
  const scale = Math.min(1, DEFAULT_MAX_CHARS / (total || 1));
  return {
    description: offer.description,
    messages: messages.map(({ role, text }) => ({
      role,
      content: { type: 'text', text: fit(text, Math.floor(text.length * scale), 'The prompt is too long.') },
    })),
  };
}
