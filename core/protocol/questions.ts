/**
 * Questions from the app. They wait in the page, and an MCP server that allows them fetches them with the tool calls
 * below. So no link carries anything new, and a server that does not allow them never holds one.
 */

/** Gives the ids of the waiting questions as a JSON array. It also tells the page that an agent is there. */
export const WAITING_TOOL = 'stellar_waiting';
/** Gives {@link PageQuestions} as JSON. */
export const LIST_QUESTIONS_TOOL = 'stellar_list_questions';
/** Takes `id`, with `answer`, `progress` or both. */
export const ANSWER_TOOL = 'stellar_answer';

/** How often a server asks for {@link WAITING_TOOL} while a question waits. */
export const HEARTBEAT_MS = 1_000;

/** One question at its largest fits a reply of the usual size. */
export const QUESTION_LIMITS = {
  promptChars: 4_000,
  contextChars: 10_000,
  schemaChars: 4_000,
  answerChars: 100_000,
  progressChars: 1_000,
  waiting: 8,
  perMinute: 30,
};

export interface WaitingQuestion {
  id: string;
  ageMs: number;
  leftMs: number;
  prompt: string;
  /** JSON text, like `schema`. */
  context?: string;
  schema?: string;
}

export const ENDINGS = ['answered', 'timeout', 'cancelled', 'no-agent', 'unloaded', 'stopped'] as const;
export type Ending = (typeof ENDINGS)[number];

export interface PageQuestions {
  waiting: WaitingQuestion[];
  /** The latest that no longer wait. */
  ended: { id: string; how: Ending }[];
}
