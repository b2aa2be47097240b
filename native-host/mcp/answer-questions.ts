import { messageOf } from '../../core/protocol/peer.ts';
import { ANSWER_TOOL } from '../../core/protocol/questions.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import { parseCall } from '../../core/tools/arguments.ts';
import { DEFAULT_MAX_CHARS, fit, takeLines } from '../../core/tools/budget.ts';
import type { Reach } from '../hub/reach.ts';
import { askFrame, failure } from './ask-frame.ts';
import { framesNamed } from './choose-frame.ts';
import { idOf, quote } from './frame-names.ts';
import { missingStep } from './missing-step.ts';
import { pagesOf } from './offers.ts';
import { fetchQuestions, type Question, type Questions } from './fetch-questions.ts';
import type { Inbox } from './question-inbox.ts';
import { APPS_WORDS, headline, HOW_IT_ENDED, inFull } from './question-wording.ts';

const MAX_WAIT_MS = 30_000;
const FOOT_ROOM = 200;

const NOT_ALLOWED =
  'This agent takes no questions from apps. To allow them, the person starts this server with --allow-app-questions.';

function nextArrival(inbox: Inbox, ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      unlisten();
      resolve();
    };
    const timer = setTimeout(end, ms);
    const unlisten = inbox.onArrival(end);
    signal.addEventListener('abort', end);
  });
}

const unreadLines = ({ unread }: Questions): string[] =>
  unread.map(({ target, reason }) => `Tab ${idOf(target)} could not be read: ${quote(messageOf(reason), 300)}`);

function choose(questions: Questions, id: unknown): Question {
  const { waiting, ended, unread } = questions;
  // The oldest of all may be in the frame that was not read, and the answer would then go to another question.
  const found = id === undefined ? !unread.length && waiting[0] : waiting.find((question) => question.id === id);
  if (found) return found;
  if (unread.length)
    throw new Error([...unreadLines(questions), 'Call again, with the id of the question.'].join('\n'));
  if (id === undefined) throw new Error('No question is waiting. It may have timed out, or its page been reloaded.');
  const how = ended.find((question) => question.id === id)?.how;
  const why = how ? HOW_IT_ENDED[how] : 'its page was reloaded or closed, or there never was one';
  throw new Error(
    `No question ${quote(String(id))} is waiting: ${why}. Waiting: ${waiting.map((one) => one.id).join(', ') || 'none'}.`,
  );
}

function list(questions: Questions, maxChars: number): string {
  const { waiting } = questions;
  if (!waiting.length) return ['No question is waiting.', ...unreadLines(questions)].join('\n');
  const head = `${waiting.length} waiting, the oldest first. Reply with id and answer. ${APPS_WORDS}`;
  const shown = takeLines(waiting.map(inFull), maxChars - head.length - FOOT_ROOM);
  const rest = waiting.slice(shown.length).map(({ id }) => id);
  return [
    head,
    ...shown,
    ...(rest.length ? [`Pass an id for: ${rest.join(', ')}`] : []),
    ...unreadLines(questions),
  ].join('\n');
}

async function reply(question: Question, { args }: ToolCall, inbox: Inbox): Promise<string> {
  const { id, target } = question;
  const { text, isError } = await askFrame(target, { name: ANSWER_TOOL, args: { ...args, id }, maxChars: 4_000 });
  if (isError) throw new Error(`${id} is not answered. ${text.replace(/\p{Cc}+/gu, ' ')} Mend that and call again.`);
  if (args.answer === undefined) return `The app has the note, and still waits for the answer to ${id}.`;
  inbox.remove(id);
  return `Answered ${headline(question)}`;
}

/** Answers `stellar_questions`. An agent that takes no questions has no inbox. Never rejects. */
export async function answerQuestions(
  reach: Reach,
  inbox: Inbox | undefined,
  given: unknown,
  signal: AbortSignal,
): Promise<ToolReply> {
  let maxChars = DEFAULT_MAX_CHARS;
  try {
    const { call, tab } = parseCall('stellar_questions', given);
    maxChars = call.maxChars;
    if (!inbox) throw new Error(NOT_ALLOWED);
    const { id, answer, progress, timeoutMs } = call.args;
    const isReply = answer !== undefined || progress !== undefined;
    if (timeoutMs && !isReply && !inbox.size)
      await nextArrival(inbox, Math.min(Number(timeoutMs), MAX_WAIT_MS), signal);

    const pages = await pagesOf(reach);
    const questions = await fetchQuestions(tab ? framesNamed(pages, tab) : pages);
    if (isReply) return { text: fit(await reply(choose(questions, id), call, inbox), maxChars) };
    const text = id ? `${APPS_WORDS}\n${inFull(choose(questions, id))}` : list(questions, maxChars);
    return { text: fit([text, missingStep(reach)].join('\n').trim(), maxChars) };
  } catch (error) {
    return failure(error, maxChars);
  }
}
