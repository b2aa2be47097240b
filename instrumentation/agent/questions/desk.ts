import { perMinute } from '../../../core/protocol/per-minute.ts';
import {
  ANSWER_TOOL,
  type Ending,
  LIST_QUESTIONS_TOOL,
  type PageQuestions,
  QUESTION_LIMITS,
  WAITING_TOOL,
} from '../../../core/protocol/questions.ts';
import type { ToolCall } from '../../../core/protocol/tool-call.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { listen } from '../../recorder/unseen.ts';
import { addBoundedTool } from '../calls/add-bounded-tool.ts';
import { quote } from '../calls/quote.ts';
import { questionError } from './question.ts';
import type { Wording } from './wording.ts';

const MAX_ENDED = 20;

/** A question, as the desk that it waits at sees it. */
export interface Waiting {
  askedAt: number;
  timeoutMs: number;
  word(): Wording;
  /** An agent that may answer is connected. */
  heard(): void;
  progress(message: string): void;
  /** Throws the reason if the answer will not do. */
  answer(given: unknown): Promise<void>;
  fail(how: 'unloaded' | 'stopped'): void;
}

/** Where a frame's questions wait for agents. */
export interface Desk {
  /** Throws if there are too many. Gives the function that takes the question away again. */
  add(question: Waiting): (how: Ending) => void;
}

/** Kept on the recorder, so that the apps in one frame share one desk and its limits. */
const DESK = /* @__PURE__ */ Symbol.for('stellar.questions');

const newId = (): string => `q${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(36)}`;

function openDesk(recorder: Recorder): Desk {
  const waiting = new Map<string, Waiting>();
  const mayAsk = perMinute(QUESTION_LIMITS.perMinute);
  let ended: PageQuestions['ended'] = [];

  function listIds(): string {
    for (const question of waiting.values()) question.heard();
    return quote([...waiting.keys()]);
  }

  function list(): string {
    // A large state is sanitized when the page is idle, and until then its secrets are not known.
    recorder.methods.sync({ after: recorder.log.seq });
    const shown = [...waiting].map(([id, { askedAt, timeoutMs, word }]) => {
      const ageMs = performance.now() - askedAt;
      return { id, ageMs, leftMs: timeoutMs - ageMs, ...word() };
    });
    return quote({ waiting: shown, ended } satisfies PageQuestions);
  }

  async function reply({ args: { id, answer, progress } }: ToolCall): Promise<string> {
    const question = waiting.get(String(id));
    if (!question) throw new Error('The question has just ended.');
    if (progress !== undefined) question.progress(String(progress).slice(0, QUESTION_LIMITS.progressChars));
    if (answer !== undefined) await question.answer(answer);
    return 'Taken.';
  }

  const failAll = (how: 'unloaded' | 'stopped'): void => waiting.forEach((question) => question.fail(how));

  addBoundedTool(recorder, WAITING_TOOL, listIds);
  addBoundedTool(recorder, LIST_QUESTIONS_TOOL, list);
  addBoundedTool(recorder, ANSWER_TOOL, reply);
  recorder.onStop(listen(window, 'pagehide', () => failAll('unloaded')));
  recorder.onStop(() => failAll('stopped'));

  return {
    add(question) {
      if (waiting.size >= QUESTION_LIMITS.waiting)
        throw questionError('too-many', `${waiting.size} questions are waiting already. Ask again when one has ended.`);
      if (!mayAsk())
        throw questionError(
          'too-many',
          `A page may ask ${QUESTION_LIMITS.perMinute} questions a minute. Ask again later.`,
        );
      const id = newId();
      waiting.set(id, question);
      // The new revision is what makes a server look.
      recorder.revise();
      return (how) => {
        waiting.delete(id);
        ended = [...ended, { id, how }].slice(-MAX_ENDED);
      };
    },
  };
}

export function deskOf(recorder: Recorder & { [DESK]?: Desk }): Desk {
  return (recorder[DESK] ??= openDesk(recorder));
}
