import { fit } from '../../../core/tools/budget.ts';
import type { ToolCall, ToolReply } from '../../../core/protocol/tool-call.ts';
import { isObject } from '../../../core/values/encoded.ts';
import { nextTask, waitLimit } from '../../recorder/waiting.ts';
import { causedBy } from '../calls/caused-by.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { onOneLine } from '../calls/quote.ts';
import type { Schema, ToolDefinition } from './definitions.ts';
import { pageView } from './page-view.ts';
import { tools } from './registry.ts';
import { asText, runHandler, USUAL_WAIT_MS } from './run-handler.ts';
import { formatIssues, validate } from './schema.ts';

export function toolNamed(name: unknown): ToolDefinition<never> {
  const tool = tools.get(String(name));
  if (tool) return tool;
  const known = tools.names().join(', ') || 'none now. Tools come and go with the parts of the app that register them';
  throw new Error(`No page tool ${JSON.stringify(String(name).slice(0, 64))}. Known: ${known}.`);
}

/** Answers `stellar_call`. A tool that may change something is a trigger, and its reply says what it caused. */
export async function callTool(
  recorder: Recorder,
  { args: given, maxChars, wantsView }: ToolCall,
  cancelled: AbortSignal,
): Promise<ToolReply> {
  const { sanitizer, causes } = recorder;
  const tool = toolNamed(given.tool);
  const { name } = tool;
  const limit = waitLimit(given.timeoutMs, USUAL_WAIT_MS);

  async function checked(schema: Schema | undefined, value: unknown, complaint: string): Promise<unknown> {
    if (!schema) return value;
    const result = await runHandler(sanitizer, `The schema of ${name}`, limit, () => validate(schema, value));
    if (!result.issues) return result.value;
    // A schema's message may quote the value, so the sanitizer has to have seen that value under its keys.
    sanitizer.value(value);
    throw new Error(`${complaint} ${onOneLine(sanitizer.text(formatIssues(result.issues)))}`.trim());
  }

  const raw = given.args ?? {};
  const args = await checked(tool.inputSchema, raw, `${name} was not run: its arguments do not fit its schema.`);
  const isRead = tool.annotations?.readOnlyHint;
  // A read leaves no trace in the log, but an error may still quote the secrets among its arguments.
  if (isRead) sanitizer.value(raw);
  // What `set_password` takes and `get_token` gives is secret under whatever key.
  const handlesSecret = sanitizer.isSecretKey(name);
  const cause = isRead
    ? undefined
    : recorder.trigger('agent', `call ${name}`, { payload: handlesSecret ? { [name]: raw } : raw });

  let reply: ToolReply;
  try {
    const result = await runHandler(
      sanitizer,
      name,
      limit,
      (signal) => causes.run(cause, () => tool.handler(args as never, { signal })),
      cancelled,
    );
    if (handlesSecret && typeof result === 'string' && !/\s/.test(result)) sanitizer.learn(result);
    const output = await checked(
      tool.outputSchema,
      result,
      `${name} ran, but its result does not fit its outputSchema.`,
    );
    const isError = isObject(output) && output.isError === true && 'content' in output;
    reply = {
      text: output === undefined ? `${name} returned nothing.` : onOneLine(asText(sanitizer, output)),
      isError,
      view: wantsView && !isError ? pageView(recorder, tool, output) : undefined,
    };
  } catch (error) {
    reply = { text: (error as Error).message, isError: true };
  }
  if (!cause?.seq) return reply;

  // React commits, and so reports, a change in a later task.
  await nextTask();
  const caused = causedBy(recorder, cause.seq, Math.floor(maxChars / 2));
  if (!caused) return reply;
  return { ...reply, text: `${fit(reply.text, maxChars - caused.length - 2)}\n\n${caused}` };
}
