import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCall } from '../../../core/tools/arguments.ts';
import { fit } from '../../../core/tools/budget.ts';
import { TOOLS } from '../../../core/tools/table.ts';
import { SEEDED } from './arbitraries.ts';

test('the list is short, and every tool takes tab and maxChars', () => {
  expect(TOOLS.length).toBeLessThanOrEqual(17);
  expect(JSON.stringify({ tools: TOOLS }).length).toBeLessThan(12_000);
  for (const { inputSchema } of TOOLS)
    expect(Object.keys(inputSchema.properties)).toEqual(expect.arrayContaining(['tab', 'maxChars']));
});

test('the tools that change anything say so', () => {
  const writers = TOOLS.filter(({ annotations }) => !annotations.readOnlyHint);
  expect(writers.map(({ name }) => name)).toEqual([
    'stellar_recording',
    'stellar_replay',
    'stellar_act',
    'stellar_call',
    'stellar_questions',
  ]);
});

test.each<[string, unknown, object]>([
  ['history', { name: 'Cart', n: '20', path: 3, instance: null, cursor: '' }, { name: 'Cart', n: 20, path: '3' }],
  ['http_traffic', { errorsOnly: 'false', id: '#12' }, { errorsOnly: false, id: 12 }],
  ['http_traffic', { errorsOnly: 'True' }, { errorsOnly: true }],
  ['act', { action: ' Type', value: '' }, { action: 'type', value: '' }],
  ['call', { tool: 'add', args: '{"N":1}' }, { tool: 'add', args: { N: 1 } }],
  ['describe', undefined, {}],
])('%s understands %j', (tool, given, args) => expect(parseCall(`stellar_${tool}`, given).call.args).toEqual(args));

test('tab and maxChars are taken out', () => {
  expect(parseCall('stellar_describe', { tab: 7, maxChars: '500' })).toEqual({
    tab: '7',
    call: { name: 'stellar_describe', args: {}, maxChars: 500 },
  });
});

test.each<[string, unknown, string]>([
  ['wy', {}, 'Known: stellar_describe'],
  ['why', {}, 'needs "name": a store name from stellar_describe'],
  ['why', { store: 'Cart' }, 'no argument "store". It takes: name, path'],
  ['why', [], 'must be a JSON object, not a list'],
  ['history', { name: 'Cart', n: 'many' }, '"n" must be a whole number, not "many"'],
  ['history', { name: 'Cart', n: 0 }, '"n" must be at least 1'],
  ['recording', { action: 'pause' }, 'one of start, stop, list, get'],
  ['describe', { maxChars: 5 }, 'at least 100'],
])('%s refuses %j', (tool, given, message) => expect(() => parseCall(`stellar_${tool}`, given)).toThrow(message));

test('cut text keeps to its budget, with whole characters and closed blocks', () => {
  const piece = fc.constantFrom('😀', 'word ', '\ud83d', '\n```json\n😀😀😀\n```\n');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 80, size: 'max' }), fc.nat(200), (pieces, budget) => {
      const text = pieces.join('');
      const cut = fit(text, budget);
      expect(cut.length).toBeLessThanOrEqual(budget);
      expect(cut).not.toMatch(/\p{Cs}/u);
      expect((cut.match(/^```/gm) ?? []).length % 2).toBe(0);
      if (budget >= 20) expect(cut.includes('[Cut')).toBe(text.length > budget);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
