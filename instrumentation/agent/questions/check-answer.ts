import { QUESTION_LIMITS } from '../../../core/protocol/questions.ts';
import { parseJson } from '../../../core/values/json.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';
import { quote } from '../calls/quote.ts';
import type { Schema } from '../page-tools/definitions.ts';
import { runHandler, USUAL_WAIT_MS } from '../page-tools/run-handler.ts';
import { formatIssues, validate } from '../page-tools/schema.ts';

/** Agents give structured answers as JSON text or as values. The likeliest meaning comes first. */
function readingsOf(answer: unknown): unknown[] {
  const parsed = typeof answer === 'string' ? parseJson(answer) : undefined;
  if (parsed === undefined) return [answer];
  return typeof parsed === 'object' ? [parsed, answer] : [answer, parsed];
}

/** The value that the app gets for an answer. Throws the reason, fit for the agent, if it cannot have one. */
export async function checkAnswer(sanitizer: Sanitizer, schema: Schema | undefined, answer: unknown): Promise<unknown> {
  const { length } = typeof answer === 'string' ? answer : JSON.stringify(answer);
  if (length > QUESTION_LIMITS.answerChars)
    throw new Error(`The answer has ${length} characters, and may have ${QUESTION_LIMITS.answerChars}.`);
  if (!schema) return answer;

  const complaints: string[] = [];
  for (const reading of readingsOf(answer)) {
    const result = await runHandler(sanitizer, 'The schema', USUAL_WAIT_MS, () => validate(schema, reading));
    if (!result.issues) return result.value;
    complaints.push(formatIssues(result.issues));
  }
  throw new Error(
    `The answer does not fit the schema: ${quote(sanitizer.text([...new Set(complaints)].join('; or, read another way, ')))}.`,
  );
}
