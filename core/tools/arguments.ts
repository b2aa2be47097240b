import { isObject, type Json, type JsonObject } from '../values/encoded.ts';
import { parseJson } from '../values/json.ts';
import { DEFAULT_MAX_CHARS, LEAST_MAX_CHARS, MOST_MAX_CHARS } from './budget.ts';
import type { ToolCall } from '../protocol/tool-call.ts';
import { type ArgumentSchema, toolNamed, TOOLS } from './table.ts';

const EXPECTED = { string: 'text', integer: 'a whole number', boolean: 'true or false', object: 'a JSON object' };

/**
 * Checks an agent's arguments against the tool's schema, and reads them as they were meant.
 * `tab` and `maxChars` are taken out of `args`. Throws an error whose message is fit to be the reply.
 *
 * @example
 * parseCall('stellar_history', { name: 'Cart', n: '20' });
 * // { call: { name: 'stellar_history', args: { name: 'Cart', n: 20 }, maxChars: 20000 }, tab: undefined }
 */
export function parseCall(name: string, raw: unknown): { call: ToolCall; tab?: string } {
  const spec = toolNamed(name);
  if (!spec) throw new Error(noSuchTool(name));
  const given = readAs('object', raw ?? {});
  if (!isObject(given)) throw new Error(`The arguments of ${name} must be a JSON object, not ${brief(raw)}.`);

  const { properties, required = [] } = spec.inputSchema;
  const checked: JsonObject = {};
  for (const [key, value] of Object.entries(given)) {
    // Models fill the arguments that they do not need with null or "". An empty `value` is text to type, though.
    if (value === null || value === undefined || (value === '' && key !== 'value')) continue;
    const schema = Object.hasOwn(properties, key) ? properties[key] : undefined;
    if (!schema)
      throw new Error(`${name} has no argument ${brief(key)}. It takes: ${Object.keys(properties).join(', ')}.`);
    // The app's own schema is the judge of an answer.
    checked[key] = key === 'answer' ? value : check(key, schema, value);
  }
  const isAboutNothing = name === 'stellar_why' && !('target' in checked) && !('instance' in checked);
  for (const key of isAboutNothing ? ['name'] : required) {
    if (key in checked) continue;
    const { enum: choices, description } = properties[key] as ArgumentSchema;
    const hint =
      key === 'name' && name !== 'stellar_replay'
        ? 'a store name from stellar_describe'
        : (choices?.join(', ') ?? description);
    throw new Error(`${name} needs "${key}"${hint ? `: ${hint}` : ''}.`);
  }

  const { tab, maxChars = DEFAULT_MAX_CHARS, ...args } = checked as JsonObject & { tab?: string; maxChars?: number };
  if (maxChars < LEAST_MAX_CHARS) throw new Error(`"maxChars" must be at least ${LEAST_MAX_CHARS}, not ${maxChars}.`);
  return { call: { name, args, maxChars: Math.min(maxChars, MOST_MAX_CHARS) }, tab };
}

export function noSuchTool(name: string): string {
  return `No tool ${brief(name)}. Known: ${TOOLS.map((tool) => tool.name).join(', ')}.`;
}

function check(key: string, { type, enum: choices, minimum }: ArgumentSchema, raw: Json): Json {
  const value = readAs(type, raw);
  if (value === undefined) throw new Error(`"${key}" must be ${EXPECTED[type]}, not ${brief(raw)}.`);
  if (minimum !== undefined && (value as number) < minimum)
    throw new Error(`"${key}" must be at least ${minimum}, not ${brief(raw)}.`);
  if (!choices) return value;
  const choice = (value as string).trim().toLowerCase();
  if (!choices.includes(choice)) throw new Error(`"${key}" must be one of ${choices.join(', ')}, not ${brief(raw)}.`);
  return choice;
}

function readAs(type: ArgumentSchema['type'], raw: unknown): Json | undefined {
  if (type === 'string') return ['string', 'number', 'boolean'].includes(typeof raw) ? String(raw) : undefined;
  // Replies write ids and indexes as #12, and agents copy them.
  const value = typeof raw === 'string' ? parseJson(type === 'object' ? raw : raw.toLowerCase().replace('#', '')) : raw;
  switch (type) {
    case 'integer':
      return Number.isSafeInteger(value) ? (value as number) : undefined;
    case 'boolean':
      return typeof value === 'boolean' || value === 0 || value === 1 ? Boolean(value) : undefined;
    case 'object':
      return isObject(value) ? value : undefined;
  }
}

function brief(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
}
