import type { ToolCall } from '../../../core/protocol/tool-call.ts';
import { VIEW_MIME_TYPE } from '../../../core/protocol/view.ts';
import { isObject } from '../../../core/values/encoded.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { onOneLine, quote, withPlainLineBreaks } from '../calls/quote.ts';
import type { PromptMessage } from './definitions.ts';
import { sanitizeListing } from './listing.ts';
import { prompts, resources } from './registry.ts';
import { asText, runHandler, USUAL_WAIT_MS } from './run-handler.ts';

/** The host makes MCP's resources and prompts from these three answers. */

const GONE = 'The part of the app that registered it may be gone. List them again.';

/** A URI is listed sanitized, and asked for as it was listed. */
const listedUri = (recorder: Recorder, uri: string): string => sanitizeListing(recorder, { uri }).uri;

/** Valid JSON within the budget: entries are dropped from the end, never cut. */
export function listOffers(recorder: Recorder, { maxChars }: ToolCall): string {
  const offers = sanitizeListing(recorder, {
    resources: resources.all().map(({ uri, name, description, mimeType }) => ({ uri, name, description, mimeType })),
    prompts: prompts
      .all()
      .map(({ name, description, arguments: list = [] }) => ({ name, description, arguments: list })),
  });
  for (let size = quote(offers).length; size > maxChars;) {
    const dropped = (offers.resources.length > offers.prompts.length ? offers.resources : offers.prompts).pop();
    if (!dropped) break;
    size -= quote(dropped).length;
  }
  return quote(offers);
}

export async function readResource(recorder: Recorder, { args }: ToolCall): Promise<string> {
  const { sanitizer } = recorder;
  const resource = resources.all().find(({ uri }) => listedUri(recorder, uri) === args.uri);
  if (!resource) throw new Error(`The page has no such resource. ${GONE}`);
  const result = await runHandler(sanitizer, 'The resource', USUAL_WAIT_MS, () => resource.handler());
  const isView = resource.mimeType === VIEW_MIME_TYPE && typeof result === 'string';
  const text = isView ? sanitizer.code(result) : asText(sanitizer, result);
  // Quotes would spoil a document of a stated type. MCP hands that over whole, marked as the app's.
  const isDocument = resource.mimeType && resource.mimeType !== 'text/plain';
  return isDocument ? text : onOneLine(text);
}

export async function getPrompt({ sanitizer }: Recorder, { args, maxChars }: ToolCall): Promise<string> {
  const prompt = prompts.get(String(args.name));
  if (!prompt) throw new Error(`The page has no such prompt. ${GONE}`);
  const given = Object.fromEntries(
    Object.entries(isObject(args.args) ? args.args : {}).map(([key, value]) => [key, String(value)]),
  );
  const missing = prompt.arguments?.filter(({ name, required }) => required && !given[name]) ?? [];
  if (missing.length) throw new Error(`${prompt.name} needs ${missing.map(({ name }) => quote(name)).join(', ')}.`);

  const result = await runHandler(sanitizer, prompt.name, USUAL_WAIT_MS, () => prompt.handler(given));
  const messages = [result].flat().map((message): PromptMessage => {
    const { role, text } =
      typeof message === 'string' ? { role: 'user', text: message } : (Object(message) as PromptMessage);
    if (typeof text !== 'string') throw new Error(`${prompt.name} must return text, or a list of { role, text }.`);
    return { role: role === 'assistant' ? role : 'user', text: withPlainLineBreaks(sanitizer.text(text, Infinity)) };
  });
  const text = quote({ messages });
  if (text.length > maxChars) throw new Error(`${prompt.name} has more than ${maxChars} characters. Make it shorter.`);
  return text;
}
