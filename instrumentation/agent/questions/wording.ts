import { QUESTION_LIMITS, type WaitingQuestion } from '../../../core/protocol/questions.ts';
import { present } from '../../../core/values/encoded.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { quote } from '../calls/quote.ts';
import { sanitizeListing } from '../page-tools/listing.ts';
import { jsonSchemaOf } from '../page-tools/schema.ts';
import { type AgentQuestion, questionError } from './question.ts';

export type Wording = Pick<WaitingQuestion, 'prompt' | 'context' | 'schema'>;

function checkSize(part: string, text: string | undefined, limit: number): void {
  if (text && text.length > limit)
    throw questionError(
      'too-large',
      `The question's ${part} has ${text.length} characters, and may have ${limit}. Send less.`,
    );
}

/**
 * Takes a question as it is now, and throws if it is too large. The result words it for an agent, and sanitizes it
 * afresh each time, since a secret may be learned while the question waits.
 */
export function wordQuestion(recorder: Recorder, { prompt, context, responseSchema }: AgentQuestion): () => Wording {
  const { sanitizer } = recorder;
  checkSize('prompt', prompt, QUESTION_LIMITS.promptChars);
  // The context goes first, so that its secrets are known should the prompt repeat them.
  const taken = context === undefined ? undefined : present(sanitizer.value(context));
  const schema = responseSchema && jsonSchemaOf(responseSchema);
  const word = (): Wording => ({
    context: taken === undefined ? undefined : quote(present(sanitizer.value(taken))),
    prompt: sanitizer.text(prompt, QUESTION_LIMITS.promptChars),
    schema: schema && quote(sanitizeListing(recorder, schema)),
  });
  const first = word();
  checkSize('context', first.context, QUESTION_LIMITS.contextChars);
  checkSize('responseSchema', first.schema, QUESTION_LIMITS.schemaChars);
  return word;
}
