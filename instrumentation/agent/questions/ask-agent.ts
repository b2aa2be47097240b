import type { Ending } from '../../../core/protocol/questions.ts';
import { currentRecorder } from '../../recorder/current.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { later, listen } from '../../recorder/unseen.ts';
import { checkAnswer } from './check-answer.ts';
import { deskOf } from './desk.ts';
import { listenForAgent } from './listen-for-agent.ts';
import { type AgentQuestion, questionError } from './question.ts';
import { wordQuestion } from './wording.ts';

const USUAL_TIMEOUT_MS = 300_000;
const MAX_TIMEOUT_MS = 3_600_000;

const NO_AGENT =
  'No agent that takes questions is connected. Start its server as "stellar-devtools mcp --allow-app-questions". ' +
  'The page needs the extension or withStellarBridge(), and beyond localhost it must be shared with agents.';
const AGENT_LEFT = 'The agent disconnected before it answered. Ask again once it is back.';
const CANCELLED = 'The question was cancelled.';
const INTERRUPTED = {
  unloaded: 'The page was reloaded or left before the agent answered.',
  stopped: 'Stellar was stopped before the agent answered.',
};

function checkQuestion(question: AgentQuestion): void {
  const { prompt, responseSchema, signal, timeoutMs = 1, onProgress } = Object(question) as AgentQuestion;
  const needs = (what: string): never => {
    throw new TypeError(`[Stellar] askAgent needs ${what}.`);
  };
  if (typeof prompt !== 'string' || !prompt.trim()) needs("a prompt, as in askAgent({ prompt: 'Is this right?' })");
  if (responseSchema !== undefined && Object(responseSchema) !== responseSchema)
    needs('responseSchema to be a Zod schema or a JSON Schema');
  if (signal && typeof signal.addEventListener !== 'function') needs('signal to be an AbortSignal');
  if (typeof timeoutMs !== 'number' || !(timeoutMs > 0 && timeoutMs <= MAX_TIMEOUT_MS))
    needs(`timeoutMs to be a number from 1 to ${MAX_TIMEOUT_MS}`);
  if (onProgress && typeof onProgress !== 'function') needs('onProgress to be a function');
}

function wait(recorder: Recorder, question: AgentQuestion): Promise<unknown> {
  const { responseSchema, signal, timeoutMs = USUAL_TIMEOUT_MS, onProgress } = question;
  const { causes, sanitizer } = recorder;
  const asker = causes.current();
  /** What the app does with the agent's words is the doing of those words, and before that of whoever asked. */
  const hand = (label: string, payload: unknown, toApp: () => void): void =>
    causes.run(recorder.trigger('agent', label, { payload, cause: asker }), toApp);

  return new Promise((resolve, reject) => {
    let isOver = false;
    const leaveDesk = deskOf(recorder).add({
      askedAt: performance.now(),
      timeoutMs,
      word: wordQuestion(recorder, question),
      heard: () => agent.heard(),
      progress(message) {
        try {
          if (onProgress) hand('progress', message, () => onProgress(message));
        } catch (error) {
          // The app's own fault, which is not the agent's to hear.
          reportError(error);
        }
      },
      async answer(given) {
        const value = await checkAnswer(sanitizer, responseSchema, given);
        if (!end('answered')) throw new Error('The question has just ended.');
        hand('answer', value, () => resolve(value));
      },
      fail: (how) => fail(how, INTERRUPTED[how]),
    });
    const agent = listenForAgent((wasThere) => fail('no-agent', wasThere ? AGENT_LEFT : NO_AGENT));
    const unlisten = signal && listen(signal, 'abort', () => fail('cancelled', CANCELLED, { cause: signal.reason }));
    later(
      () => fail('timeout', `No agent answered within ${timeoutMs} ms. Raise timeoutMs to wait longer.`),
      timeoutMs,
    );

    function end(how: Ending): boolean {
      if (isOver) return false;
      isOver = true;
      leaveDesk(how);
      agent.stop();
      unlisten?.();
      return true;
    }

    function fail(how: Exclude<Ending, 'answered'>, message: string, options?: ErrorOptions): void {
      if (end(how)) reject(questionError(how, message, options));
    }
  });
}

export async function askConnectedAgent<Answer>(question: AgentQuestion<Answer>): Promise<Answer> {
  checkQuestion(question);
  if (question.signal?.aborted) throw questionError('cancelled', CANCELLED, { cause: question.signal.reason });
  const recorder = currentRecorder();
  if (!recorder)
    throw questionError('off', 'askAgent needs startStellar() or provideStellar() to run first, in a browser.');
  if (recorder.log.load.mode === 'structure')
    throw questionError('off', 'withStructureOnly() lets no text leave the page, so it cannot ask a question.');
  return wait(recorder, question) as Promise<Answer>;
}
