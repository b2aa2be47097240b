/** Words the validator's findings anew. Its own messages quote the value, and repeat each fault at every level above. */
import type { OutputUnit, Schema } from '@cfworker/json-schema';
import type { Path } from '../../../core/values/path.ts';

export type Lookup = Record<string, Schema | boolean>;

export interface Violation {
  path: Path;
  message: string;
}

interface Checked {
  root: Schema;
  lookup: Lookup;
  value: unknown;
}

/** `rule` is what the schema has under the keyword. */
type Wording = (rule: never, value: unknown) => string;

const typeOf = (value: unknown): string => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
const json = (value: unknown): string => JSON.stringify(value);

const WORDINGS: Record<string, Wording> = {
  false: () => 'is not allowed',
  type: (types: string | string[], value) => `must be ${[types].flat().join(' or ')}, not ${typeOf(value)}`,
  const: (allowed) => `must be ${json(allowed)}`,
  enum: (allowed: unknown[]) => `must be ${allowed.map(json).join(' or ')}`,
  minimum: (least) => `must be at least ${least}`,
  maximum: (most) => `must be at most ${most}`,
  exclusiveMinimum: (bound) => `must be more than ${bound}`,
  exclusiveMaximum: (bound) => `must be less than ${bound}`,
  multipleOf: (step) => `must be a multiple of ${step}`,
  minLength: (least) => `must have at least ${least} characters`,
  maxLength: (most) => `must have at most ${most} characters`,
  pattern: (pattern) => `must match ${pattern}`,
  minItems: (least) => `must have at least ${least} items`,
  maxItems: (most) => `must have at most ${most} items`,
  uniqueItems: () => 'must not repeat an item',
  minProperties: (least) => `must have at least ${least} properties`,
  maxProperties: (most) => `must have at most ${most} properties`,
  not: () => 'must not fit "not"',
  anyOf: () => 'must fit one of "anyOf"',
  oneOf: () => 'must fit exactly one of "oneOf"',
  contains: () => 'must have an item that fits "contains"',
  minContains: () => 'has too few items that fit "contains"',
  maxContains: () => 'has too many items that fit "contains"',
  propertyNames: () => 'has a name that "propertyNames" does not allow',
};

/** The faults beneath these are of alternatives, no one of which has to be mended. */
const SPEAKS_FOR_ITS_PARTS = /^(anyOf|oneOf|contains|propertyNames)$/;
/** The name of what is missing, which comes from the schema, is only in the message. */
const MISSING = /does not have (?:required property )?"(.*)"\.$/s;

function keysOf(pointer: string): string[] {
  const [, ...keys] = pointer.split('/');
  return keys.map((key) => decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~'));
}

function ruleAt(pointer: string, { root, lookup }: Checked): unknown {
  let rule: unknown = root;
  for (const key of keysOf(pointer)) {
    const part = rule as Schema | undefined;
    rule = key === '$ref' && part?.__absolute_ref__ ? lookup[part.__absolute_ref__] : part?.[key];
  }
  return rule;
}

function placeOf(pointer: string, whole: unknown): { path: Path; value: unknown } {
  const path: (string | number)[] = [];
  let value = whole;
  for (const key of keysOf(pointer)) {
    path.push(Array.isArray(value) ? Number(key) : key);
    value = (value as Record<string, unknown> | undefined)?.[key];
  }
  return { path, value };
}

function violationOf(unit: OutputUnit, checked: Checked): Violation | undefined {
  const { path, value } = placeOf(unit.instanceLocation, checked.value);
  const [, missing] = /^(required|dependen)/.test(unit.keyword) ? (MISSING.exec(unit.error) ?? []) : [];
  if (missing !== undefined) return { path: [...path, missing], message: 'is required' };
  const wording = WORDINGS[unit.keyword];
  return wording && { path, message: wording(ruleAt(unit.keywordLocation, checked) as never, value) };
}

/** Never empty unless `units` is. */
export function violationsOf(units: OutputUnit[], checked: Checked): Violation[] {
  const found: Violation[] = [];
  let spokenFor: string | undefined;
  for (const unit of units) {
    // A `false` schema does not say where in the schema it stands.
    if (spokenFor && (unit.keyword === 'false' || unit.keywordLocation.startsWith(`${spokenFor}/`))) continue;
    spokenFor = SPEAKS_FOR_ITS_PARTS.test(unit.keyword) ? unit.keywordLocation : undefined;
    const violation = violationOf(unit, checked);
    if (violation) found.push(violation);
  }
  return found.length || !units.length ? found : [{ path: [], message: 'does not fit the schema' }];
}
