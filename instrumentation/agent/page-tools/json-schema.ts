import { dereference, type OutputUnit, type Schema, validate } from '@cfworker/json-schema';
import { isObject } from '../../../core/values/encoded.ts';
import type { JsonSchema } from './definitions.ts';
import { type Lookup, type Violation, violationsOf } from './violations.ts';

const MAX_DEPTH = 200;
/** The library's own base is the page's address, which may hold a secret and would show in its errors. */
const BASE = 'https://schema.invalid/';
/** `format` only annotates, as the specification has it by default. The library does not know `$dynamicRef`. */
const UNCHECKED = ['format', '$dynamicRef'];

const tooDeep = (): Error => new Error(`The value or its schema is nested more than ${MAX_DEPTH} levels deep.`);

/** The library marks the schemas that it is given, so it gets a copy. `lookup` has every schema inside it. */
function open(schema: JsonSchema): { root: Schema; lookup: Lookup; parts: Schema[] } {
  const root = JSON.parse(JSON.stringify(schema)) as Schema;
  const lookup = dereference(root, undefined, new URL(BASE));
  return { root, lookup, parts: Object.values(lookup).filter((part) => typeof part === 'object') };
}

/** The library reads patterns in Unicode mode, which rejects the `\-` and `[\w-.]` that many schemas have. */
function inUnicodeMode(pattern: string): string {
  try {
    new RegExp(pattern, 'u');
    return pattern;
  } catch {
    const byCode = (mark: string): string => `\\u{${mark.codePointAt(0)?.toString(16)}}`;
    return pattern
      .replace(/\\([^a-z\d])/giu, (_, mark: string) => byCode(mark))
      .replace(/(?<=\\[wds])-|-(?=\\[wds])/gi, byCode);
  }
}

function adapt(part: Schema): void {
  delete part.format;
  if (typeof part.pattern === 'string') part.pattern = inUnicodeMode(part.pattern);
  if (part.patternProperties) {
    const rules = Object.entries(part.patternProperties);
    part.patternProperties = Object.fromEntries(rules.map(([pattern, rule]) => [inUnicodeMode(pattern), rule]));
  }
}

/** A handler may return anything, and the library takes only what JSON has. A way back into the value ends in null. */
function asJson(value: unknown, ancestors: unknown[] = []): unknown {
  if (ancestors.length > MAX_DEPTH) throw tooDeep();
  if (typeof value === 'bigint') return Number(value);
  if (/^(string|number|boolean)$/.test(typeof value)) return value;
  if (ancestors.includes(value)) return null;
  const line = [...ancestors, value];
  if (Array.isArray(value)) return Array.from(value, (item) => asJson(item, line));
  if (!isObject(value)) return null;
  const present = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(present.map(([key, member]) => [key, asJson(member, line)]));
}

export function uncheckedKeywords(schema: JsonSchema): string[] {
  const { parts } = open(schema);
  return UNCHECKED.filter((keyword) => parts.some((part) => typeof part[keyword] === 'string'));
}

/** How a value departs from a JSON Schema. No message quotes the value, which may be a secret. */
export function violations(schema: JsonSchema, given: unknown): Violation[] {
  const { root, lookup, parts } = open(schema);
  parts.forEach(adapt);
  const value = asJson(given);
  let errors: OutputUnit[];
  try {
    ({ errors } = validate(value, root, '2020-12', lookup, false));
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    const [, pointer] = /^Unresolved \$ref (".*?")\./.exec((error as Error).message) ?? [];
    if (!pointer) throw error;
    throw new Error(`The schema's $ref ${pointer} does not point into the schema itself.`, { cause: error });
  }
  return violationsOf(errors, { root, lookup, value });
}
