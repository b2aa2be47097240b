import { Validator } from '@cfworker/json-schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { uncheckedKeywords, violations } from '../../../instrumentation/agent/page-tools/json-schema.ts';

const key = fc.constantFrom('a', 'b', 'ab');
const count = fc.nat(3);
const { value, schema } = fc.letrec((tie) => {
  const inner = tie('schema');
  const some = fc.array(inner, { minLength: 1, maxLength: 3 });
  const keywords = {
    type: fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object', ['string', 'null']),
    enum: fc.array(tie('scalar'), { minLength: 1, maxLength: 3 }),
    const: tie('scalar'),
    pattern: fc.constantFrom('^a', 'b$', '^.$'),
    multipleOf: fc.constantFrom(0.5, 2),
    uniqueItems: fc.boolean(),
    required: fc.uniqueArray(key),
    dependentRequired: fc.dictionary(key, fc.uniqueArray(key)),
    ...Object.fromEntries(
      'minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems minProperties maxProperties'
        .split(' ')
        .map((name) => [name, count]),
    ),
    ...Object.fromEntries(
      'items contains additionalProperties propertyNames not if then else'.split(' ').map((name) => [name, inner]),
    ),
    ...Object.fromEntries('prefixItems allOf anyOf oneOf'.split(' ').map((name) => [name, some])),
    ...Object.fromEntries(
      'properties patternProperties dependentSchemas'
        .split(' ')
        .map((name) => [name, fc.dictionary(key, inner, { maxKeys: 2 })]),
    ),
  };
  const entry = fc.oneof(
    ...Object.entries(keywords).map(([name, given]) => fc.tuple(fc.constant(name), given as fc.Arbitrary<unknown>)),
  );
  return {
    scalar: fc.constantFrom(null, true, 0, 1, 1.5, 2, 4, '', 'a', 'ab', '🚀'),
    value: fc.oneof(
      { maxDepth: 2 },
      tie('scalar'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value')),
    ),
    schema: fc.oneof({ maxDepth: 3 }, fc.boolean(), {
      weight: 8,
      arbitrary: fc.array(entry, { maxLength: 3 }).map(Object.fromEntries),
    }),
  };
});

test('rewording loses no fault and adds none', () => {
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(schema, value, (...pair) => {
      const [rules, instance] = JSON.parse(JSON.stringify(pair));
      const valid = !violations(rules, instance).length;
      verdicts[`${valid}`]++;
      expect(valid).toBe(new Validator(rules, '2020-12').validate(instance).valid);
    }),
    { seed: 8, numRuns: 5000 },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});

test('it follows references, and names the path without quoting the value', () => {
  const tree = {
    $ref: '#/$defs/node',
    $defs: { node: { properties: { size: { type: 'integer' }, parts: { items: { $ref: '#' } } } } },
  };
  expect(violations(tree, { parts: [{ size: 1 }, { size: 'hush' }] })).toEqual([
    { path: ['parts', 1, 'size'], message: 'must be integer, not string' },
  ]);
});

test('a reference that it cannot follow is an error, not a pass', () => {
  expect(() => violations({ $ref: 'https://example.com/order.json' }, {})).toThrow('does not point into the schema');
  expect(() => violations({ $ref: '#' }, {})).toThrow('nested more than');
});

test('inherited names are not properties', () => {
  expect(violations({ required: ['constructor'] }, {})).toHaveLength(1);
  expect(violations({ properties: {}, additionalProperties: false }, JSON.parse('{"__proto__":1}'))).toHaveLength(1);
});

test('it says which keywords it does not check, and takes no property for one', () => {
  expect(uncheckedKeywords({ properties: { at: { format: 'date' } }, $dynamicRef: '#node' })).toEqual([
    'format',
    '$dynamicRef',
  ]);
  expect(violations({ format: 'date' }, 'soon')).toEqual([]);
  expect(violations({ unevaluatedProperties: false }, { extra: 1 })).toEqual([
    { path: ['extra'], message: 'is not allowed' },
  ]);
  expect(uncheckedKeywords({ properties: { format: { enum: ['csv'] } } })).toEqual([]);
});

test('each fault is named once, by its rule and never by its value', () => {
  const order = {
    required: ['sku'],
    properties: { pin: { minimum: 10_000 }, size: { enum: ['S', 'M'] }, note: { anyOf: [{ type: 'string' }, false] } },
  };
  expect(violations(order, { pin: 7391, size: 'hush', note: 1 })).toEqual([
    { path: ['sku'], message: 'is required' },
    { path: ['pin'], message: 'must be at least 10000' },
    { path: ['size'], message: 'must be "S" or "M"' },
    { path: ['note'], message: 'must fit one of "anyOf"' },
  ]);
});

test('a frozen schema, a lax pattern and a result that JSON lacks are all checked', () => {
  const schema = Object.freeze({ properties: { mail: { pattern: '^[\\w-.]+\\@x$' }, gone: { type: 'string' } } });
  const result: Record<string, unknown> = { mail: 'a-b.c@x', gone: undefined, size: 1n };
  result.self = result;
  expect(violations(schema, result)).toEqual([]);
  expect(violations(schema, { mail: 'a b@x' })).toHaveLength(1);
});
