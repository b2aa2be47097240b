import { expect, test } from 'vitest';
import type { Encoded } from '../../../core/values/encoded.ts';
import { formatPath, valueAt } from '../../../core/values/path.ts';
import { preview } from '../../../extension/panel/model/values/preview.ts';
import { findMatches } from '../../../extension/panel/model/values/search.ts';
import { type Items, layOut, type Openness, rowAt, setOpen } from '../../../extension/panel/model/values/tree.ts';
import { valueItems } from '../../../extension/panel/model/values/value-items.ts';

function rowsOf(items: Items, openness: Openness = { children: new Map() }) {
  const tree = layOut(items, openness);
  return Array.from({ length: tree.size }, (_, row) => rowAt(tree, row));
}

test('rows hide the encoding, and their paths still reach their values', () => {
  const state = JSON.parse(`{
    "tags": { "~type": "Set", "~value": ["new"] },
    "odd": { "~type": "Money", "~~tilde": 1, "__proto__": 2, "": 3, "pin": { "~mark": "omitted", "shown": null, "rev": 1 } }
  }`);
  const rows = rowsOf(valueItems(state));
  expect(rows.map(({ item }) => item.label)).toEqual(['tags', '0', 'odd', '~tilde', '__proto__', '""']);
  expect(rows.map(({ parent }) => parent)).toEqual([-1, 0, -1, 2, 2, 2]);
  for (const { item } of rows) expect(valueAt(state, item.path)).toBe(item.value);
});

test('an item that was opened deep in a long list shifts the rows after it', () => {
  const items = valueItems({ rows: Array.from({ length: 5000 }, (_, id) => ({ id, qty: 1 })), end: true });
  const openness: Openness = { children: new Map() };
  setOpen(rowAt(layOut(items, openness), 0), true);
  setOpen(rowAt(layOut(items, openness), 4001), true);
  const paths = rowsOf(items, openness).map(({ item }) => formatPath(item.path));
  expect(paths.slice(4001, 4005)).toEqual(['rows.4000', 'rows.4000.id', 'rows.4000.qty', 'rows.4001']);
  expect(paths.at(-1)).toBe('end');
  expect(rowsOf(valueItems({ rows: Array.from({ length: 600 }, () => ({ id: 1 })) }), openness)).toHaveLength(601);
});

test('a search keeps the ways to matching keys and values, and does not match the encoding', () => {
  const state = { a: { when: { '~type': 'Date', '~value': '2026-05-01' }, other: 1 }, year2026: { kept: 1 } };
  const { matches } = findMatches(state, '2026');
  expect(rowsOf(valueItems(state, { matches })).map(({ item }) => item.label)).toEqual([
    'a',
    'when',
    'year2026',
    'kept',
  ]);
  expect(findMatches(state, 'type').count).toBe(0);
});

test.each<[Encoded, string]>([
  [{ '~type': 'bigint', '~value': '12' }, '12n'],
  [{ '~type': 'number', '~value': 'NaN' }, 'NaN'],
  [{ '~type': 'Decimal', '~value': '19.99' }, '19.99'],
  [{ '~type': 'undefined' }, 'undefined'],
  [{ '~type': 'Set', '~value': [1, [2]] }, 'Set(2) [1, Array(1)]'],
  [{ '~type': 'Money', amount: 5, of: { a: 1 } }, 'Money {amount: 5, of: {…}}'],
  [{ '~mark': 'redacted', shown: '[redacted]', rev: 3 }, '[redacted]'],
  ['two\nlines', '"two\\nlines"'],
])('%j reads %s', (value, text) => expect(preview(value).text).toBe(text));
