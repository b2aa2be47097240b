import { expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { registerTool } from '../../../instrumentation/agent/page-tools/register.ts';
import { tools } from '../../../instrumentation/agent/page-tools/registry.ts';
import { formatIssues, jsonSchemaOf, objectOf, validate } from '../../../instrumentation/agent/page-tools/schema.ts';

test.each([
  ['Zod 4', z.object({ qty: z.number(), note: z.string().optional() })],
  ['Zod Mini', mini.object({ qty: mini.number(), note: mini.optional(mini.string()) })],
  ['Zod 3', z3.object({ qty: z3.number(), note: z3.string().optional() })],
  ['a bare shape', { qty: z.number(), note: z.string().optional() }],
])('%s validates and is listed with its fields', async (_, schema) => {
  expect(await validate(schema, { qty: 2 })).toEqual({ value: { qty: 2 } });
  expect(formatIssues((await validate(schema, { qty: 'two' })).issues!)).toMatch(/^qty: /);
  expect(jsonSchemaOf(schema)).toMatchObject({
    type: 'object',
    required: ['qty'],
    properties: { qty: { type: 'number' }, note: { type: 'string' } },
  });
});

test('a Zod type that JSON Schema lacks does not cost the rest of the listing', () => {
  expect(jsonSchemaOf(z.object({ at: z.coerce.date(), qty: z.int().min(1) }))).toMatchObject({
    properties: { qty: { minimum: 1 } },
  });
});

test('the references of a field still resolve once it is inside an object', async () => {
  const wrapped = objectOf({ value: { $ref: '#/$defs/qty', $defs: { qty: { type: 'integer' } } } }, ['value']);
  for (const schema of [wrapped, jsonSchemaOf(wrapped)])
    expect(formatIssues((await validate(schema, { value: 'x' })).issues!)).toBe('value: must be integer, not string');
});

test('on a server nothing is kept', () => {
  registerTool({ name: 'ping', description: 'Answers.', handler: () => 'pong' });
  expect(tools.names()).toEqual([]);
});
