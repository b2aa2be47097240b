import { perMinute } from '../../core/protocol/per-minute.ts';
import { QUESTION_LIMITS } from '../../core/protocol/questions.ts';
import { idOf } from './frame-names.ts';
import { fetchQuestions } from './fetch-questions.ts';
import type { Inbox } from './question-inbox.ts';
import { APPS_WORDS, headline } from './question-wording.ts';

/** Tells an agent of each new question as a channel message. Gives the function that ends that. */
export function pushQuestions(inbox: Inbox, push: (message: { content: string; meta: object }) => void): () => void {
  // The page keeps this limit too, but a page is not trusted to.
  const mayPush = perMinute(QUESTION_LIMITS.perMinute);
  return inbox.onArrival(async (target, ids) => {
    const { waiting } = await fetchQuestions([target]);
    for (const question of waiting) {
      if (!ids.includes(question.id) || !mayPush()) continue;
      push({
        content: `Question ${headline(question)}\n${APPS_WORDS} Read and answer it with stellar_questions.`,
        meta: { tab: idOf(target), from: 'app', question: question.id },
      });
    }
  });
}
