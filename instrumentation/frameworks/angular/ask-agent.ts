import { askConnectedAgent } from '../../agent/questions/ask-agent.ts';
import { askNobody } from '../../startup/ask-nobody.ts';
import type { AgentQuestion } from '../../agent/questions/question.ts';

interface ZoneGlobal {
  Zone?: { current: { wrap<F>(callback: F, source: string): F } };
}

/** With zone.js, `onProgress` has to run in the asker's zone for change detection to see it. */
function inThisZone<Answer>(question: AgentQuestion<Answer>): AgentQuestion<Answer> {
  const zone = (globalThis as ZoneGlobal).Zone?.current;
  if (!zone || typeof question?.onProgress !== 'function') return question;
  return { ...question, onProgress: zone.wrap(question.onProgress, 'askAgent') };
}

/**
 * Asks an agent whose server runs with `--allow-app-questions`. In a production build it only rejects.
 *
 * @example
 * const verdict = await askAgent({ prompt: 'Does this total fit the items?', context: getState(this.cart) });
 */
export function askAgent<Answer = unknown>(question: AgentQuestion<Answer>): Promise<Answer> {
  return typeof ngDevMode === 'undefined' || ngDevMode ? askConnectedAgent(inThisZone(question)) : askNobody();
}
