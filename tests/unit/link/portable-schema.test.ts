import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { portableSchema } from '../../../instrumentation/agent/page-tools/portable-schema.ts';
import { jsonSchemaOf } from '../../../instrumentation/agent/page-tools/schema.ts';

const require = createRequire(import.meta.url);
/** The MCP SDK's copy of Ajv 8, which in its strict default is also what Chrome DevTools MCP checks with. */
const Ajv = createRequire(require.resolve('@modelcontextprotocol/sdk/types.js'))('ajv');
const compile = (schema: object) => new Ajv({ logger: false }).compile(schema);

const Tree = z.object({
  name: z.email(),
  get children() {
    return z.array(Tree);
  },
});

test.each<[string, any, unknown]>([
  ['a tuple', z.tuple([z.number(), z.string()]), [1, 'a']],
  ['a tuple with a rest', z.tuple([z.number()], z.string()), [1, 'a']],
  ['a format', z.uuid(), '9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d'],
  ["the app's own keyword", z.string().meta({ widget: 'colour' }), 'red'],
  ['a recursive type', Tree, { name: 'a@shop.test', children: [{ name: 'b@shop.test', children: [] }] }],
  ['a choice of tuples', z.xor([z.tuple([z.number()]), z.tuple([z.string()])]), [1]],
  ['a later draft', { $schema: 'https://json-schema.org/draft/2020-12/schema', dependentRequired: { a: ['b'] } }, {}],
  ['a loose pattern', { type: 'string', pattern: '^[\\w-.]+\\-$' }, 'a.b-'],
  ['a negated format', { not: { format: 'email' } }, 'a'],
  ['a reference into a tuple', { prefixItems: [{ type: 'string' }], items: { $ref: '#/prefixItems/0' } }, ['a', 'b']],
])('a strict validator refuses %s as written, and takes it as offered', (_, field, value) => {
  const schema = '~standard' in field ? jsonSchemaOf(z.object({ value: field })) : field;
  expect(() => compile(schema)).toThrow();
  expect(compile(portableSchema(schema))('~standard' in field ? { value } : value)).toBe(true);
});

test('what is portable stays, and what is not is described', () => {
  const plain = jsonSchemaOf(z.object({ format: z.enum(['a', 'b']).describe('Which'), id: z.array(z.int().min(1)) }));
  expect(portableSchema(plain)).toEqual(plain);
  expect(portableSchema({ description: 'When.', type: 'string', format: 'date' })).toEqual({
    description: 'When. Also: {"format":"date"}',
    type: 'string',
  });
});
