import { askConnectedAgent } from '../agent/questions/ask-agent.ts';
import { askNobody } from './ask-nobody.ts';
import type { AgentQuestion } from '../agent/questions/question.ts';

/**
 * Asks an agent whose server runs with `--allow-app-questions`. In a production build it only rejects.
 *
 * @example
 * const { fits } = await askAgent({
 *   prompt: 'Does this total fit the items?',
 *   context: cart,
 *   responseSchema: z.object({ fits: z.boolean() }),
 * });
 */
export function askAgent<Answer = unknown>(question: AgentQuestion<Answer>): Promise<Answer> {
  // Both tests are written out, so that a bundler drops them, and the import with them, from a production build.
  try {
    void process.env.NODE_ENV;
  } catch {
    // With no bundler there is no `process`.
    return askConnectedAgent(question);
  }
  return process.env.NODE_ENV === 'production' ? askNobody() : askConnectedAgent(question);
}
