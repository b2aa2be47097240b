import { isObject } from '../../../core/values/encoded.ts';
import type { Path } from '../../../core/values/path.ts';
import type { JsonSchema } from './definitions.ts';

export interface Violation {
  path: Path;
  message: string;
}

/** Keywords that constrain a value and that {@link violations} passes over. */
const UNCHECKED = /"(format(?=":")|unevaluatedProperties|unevaluatedItems|\$dynamicRef)":/g;
const MAX_DEPTH = 200;

const typeOf = (value: unknown): string => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const entriesOf = (value: unknown): [string, unknown][] => (isObject(value) ? Object.entries(value) : []);

/** JSON that is equal for equal values, whatever the order of their keys. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );

function matches(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    // Unicode mode rejects escapes such as `\-` that many schemas have.
    return new RegExp(pattern).test(text);
  }
}

function resolve(root: JsonSchema, pointer: string): unknown {
  const target = pointer
    .split('/')
    .slice(1)
    .map((key) => decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce<unknown>((schema, key) => (schema as JsonSchema | undefined)?.[key], root);
  if (!/^#(\/|$)/.test(pointer) || target === undefined)
    throw new Error(`The schema's $ref "${pointer}" does not point into the schema itself.`);
  return target;
}

export function uncheckedKeywords(schema: JsonSchema): string[] {
  return [...new Set([...JSON.stringify(schema).matchAll(UNCHECKED)].map(([, keyword]) => keyword as string))];
}

/** How a value departs from a JSON Schema. No message quotes the value, which may be a secret. */
export function violations(root: JsonSchema, whole: unknown): Violation[] {
  function check(part: unknown, value: unknown, path: Path, depth: number, found: Violation[]): Violation[] {
    const fail = (message: string, at = path): void => void found.push({ path: at, message });
    if (part === false) fail('is not allowed');
    if (!isObject(part)) return found;
    if (depth > MAX_DEPTH) throw new Error(`The value or its schema is nested more than ${MAX_DEPTH} levels deep.`);
    const schema: JsonSchema = part;
    const also = (other: unknown): unknown => check(other, value, path, depth + 1, found);
    const child = (other: unknown, item: unknown, key: string | number): unknown =>
      check(other, item, [...path, key], depth + 1, found);
    const fits = (other: unknown, item = value): boolean => !check(other, item, path, depth + 1, []).length;
    const within = (size: number, min: unknown, max: unknown, phrase: string): void => {
      if (typeof min === 'number' && size < min) fail(`must ${phrase.replace('#', `at least ${min}`)}`);
      if (typeof max === 'number' && size > max) fail(`must ${phrase.replace('#', `at most ${max}`)}`);
    };

    const types = [schema.type ?? []].flat();
    if (
      types.length &&
      !types.some((type) => (type === 'integer' ? Number.isInteger(value) : type === typeOf(value)))
    ) {
      fail(`must be ${types.join(' or ')}, not ${typeOf(value)}`);
      return found;
    }
    for (const allowed of ['const' in schema && [schema.const], schema.enum]) {
      if (Array.isArray(allowed) && !allowed.map(canonical).includes(canonical(value)))
        fail(`must be ${allowed.map(canonical).join(' or ')}`);
    }

    if (typeof value === 'number') {
      const { exclusiveMinimum: above, exclusiveMaximum: below, multipleOf: step } = schema;
      within(value, schema.minimum, schema.maximum, 'be #');
      if (typeof above === 'number' && value <= above) fail(`must be more than ${above}`);
      if (typeof below === 'number' && value >= below) fail(`must be less than ${below}`);
      if (typeof step === 'number' && Math.abs(value / step - Math.round(value / step)) > 1e-9)
        fail(`must be a multiple of ${step}`);
    } else if (typeof value === 'string') {
      const characters = value.replace(/[\u{10000}-\u{10ffff}]/gu, '_').length;
      within(characters, schema.minLength, schema.maxLength, 'have # characters');
      if (typeof schema.pattern === 'string' && !matches(schema.pattern, value)) fail(`must match ${schema.pattern}`);
    } else if (Array.isArray(value)) {
      // Before the 2020 draft, a tuple was an array under `items`.
      const [tuple, rest] = Array.isArray(schema.items)
        ? [schema.items, schema.additionalItems]
        : [listOf(schema.prefixItems), schema.items];
      within(value.length, schema.minItems, schema.maxItems, 'have # items');
      value.forEach((item, i) => child(tuple[i] ?? rest, item, i));
      if (schema.uniqueItems && new Set(value.map(canonical)).size < value.length) fail('must not repeat an item');
      if ('contains' in schema) {
        const count = value.filter((item) => fits(schema.contains, item)).length;
        within(count, schema.minContains ?? 1, schema.maxContains, 'have # items that fit "contains"');
      }
    } else if (isObject(value)) {
      const has = (key: string): boolean => Object.hasOwn(value, key) && value[key] !== undefined;
      const present = (byKey: unknown): unknown[] => entriesOf(byKey).flatMap(([key, need]) => (has(key) ? need : []));
      const known = new Map(entriesOf(schema.properties));
      const keys = Object.keys(value).filter(has);
      within(keys.length, schema.minProperties, schema.maxProperties, 'have # properties');
      // Older drafts have `dependencies` for both names and schemas.
      const dependents = [schema.dependentRequired, schema.dependentSchemas, schema.dependencies].flatMap(present);
      for (const need of [...listOf(schema.required), ...dependents]) {
        if (typeof need !== 'string') also(need);
        else if (!has(need)) fail('is required', [...path, need]);
      }
      for (const key of keys) {
        const rules = entriesOf(schema.patternProperties).flatMap(([name, rule]) => (matches(name, key) ? [rule] : []));
        if (known.has(key)) rules.push(known.get(key));
        for (const rule of rules.length ? rules : [schema.additionalProperties]) child(rule, value[key], key);
        if (!fits(schema.propertyNames, key)) fail('is not an allowed name', [...path, key]);
      }
    }

    if (typeof schema.$ref === 'string') also(resolve(root, schema.$ref));
    listOf(schema.allOf).forEach(also);
    if (schema.anyOf && !listOf(schema.anyOf).some((option) => fits(option))) fail('must fit one of "anyOf"');
    if (schema.oneOf && listOf(schema.oneOf).filter((option) => fits(option)).length !== 1)
      fail('must fit exactly one of "oneOf"');
    if ('not' in schema && fits(schema.not)) fail('must not fit "not"');
    if ('if' in schema) also(fits(schema.if) ? schema.then : schema.else);
    return found;
  }
  return check(root, whole, [], 0, []);
}
