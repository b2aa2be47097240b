/**
 * Agents in the browser check arguments before Stellar sees them, some with a strict validator of draft 7 that
 * refuses a whole schema for one keyword that it does not know. They get a schema that every draft reads alike.
 */
import { isObject } from '../../../core/values/encoded.ts';
import type { JsonSchema } from './definitions.ts';

const TEXTS = /^(title|description)$/;
const VALUES = /^(type|const|default)$/;
const NUMBERS = /^((min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|multipleOf)$/;
const LISTS = /^(enum|required|examples)$/;
const SCHEMAS_BY_NAME = /^(properties|\$defs|definitions)$/;
const WITHOUT_MEANING = /^(\$schema|\$id|id|\$comment)$/;
const KEPT_PLACE = /^#(\/(properties|\$defs|definitions)\/[^/]+)*$/;

function isUnicodePattern(pattern: unknown): boolean {
  try {
    return typeof pattern === 'string' && !!new RegExp(pattern, 'u');
  } catch {
    return false;
  }
}

/** The keyword and rule to give, or nothing where there is no portable one. */
function portableRule(keyword: string, rule: unknown, schema: JsonSchema): [string, unknown] | undefined {
  const when = (isPortable: boolean): [string, unknown] | undefined => (isPortable ? [keyword, rule] : undefined);
  const part = (inner: unknown): unknown => (isObject(inner) ? portableSchema(inner) : inner !== false);

  if (VALUES.test(keyword)) return when(keyword !== 'type' || !schema.nullable);
  if (TEXTS.test(keyword)) return when(typeof rule === 'string');
  if (NUMBERS.test(keyword)) return when(typeof rule === 'number');
  if (LISTS.test(keyword)) return when(Array.isArray(rule) && rule.length > 0);
  if (SCHEMAS_BY_NAME.test(keyword) && isObject(rule))
    return [keyword, Object.fromEntries(Object.entries(rule).map(([name, inner]) => [name, part(inner)]))];
  switch (keyword) {
    case 'pattern':
      return when(isUnicodePattern(rule));
    case '$ref':
      return when(KEPT_PLACE.test(String(rule)));
    case 'allOf':
    case 'anyOf':
      return Array.isArray(rule) ? [keyword, rule.map(part)] : undefined;
    // Once loosened, two of the choices may fit.
    case 'oneOf':
      return Array.isArray(rule) && !schema.anyOf ? ['anyOf', rule.map(part)] : undefined;
    // These two speak of what their neighbour leaves over, and so go with it.
    case 'items':
      return schema.prefixItems || Array.isArray(rule) ? undefined : [keyword, part(rule)];
    case 'additionalProperties':
      return schema.patternProperties ? undefined : [keyword, part(rule)];
    default:
      return undefined;
  }
}

/** Lets through all that `schema` does. What it no longer checks is said in its description, and Stellar checks it. */
export function portableSchema(schema: JsonSchema): JsonSchema {
  const kept: Record<string, unknown> = {};
  const told: Record<string, unknown> = {};
  for (const [keyword, rule] of Object.entries(schema)) {
    const portable = portableRule(keyword, rule, schema);
    if (portable) kept[portable[0]] = portable[1];
    else if (!WITHOUT_MEANING.test(keyword) && JSON.stringify(rule) !== '[]') told[keyword] = rule;
  }
  if (Object.keys(told).length) kept.description = `${kept.description ?? ''} Also: ${JSON.stringify(told)}`.trim();
  // Some models' APIs refuse an array whose items have no schema.
  if (kept.type === 'array') kept.items ??= {};
  return kept;
}
