import { expect, test } from 'vitest';
import type { StateEvent } from '../../../core/log/events.ts';
import { changedPaths } from '../../../extension/panel/model/history/changed-paths.ts';
import { story } from '../core/story.ts';

const query = (status: string, heart: number) => ({ queries: { 'posts({"page":1})': { status, data: [{ heart }] } } });

test.each<[object, object, string]>([
  [{ isOpen: false }, { isOpen: true }, 'isOpen = true'],
  [{ note: '' }, { note: 'far too long to stand on a row' }, 'note'],
  [{ password: 'a' }, { password: 'made-up-secret' }, 'password = [redacted]'],
  [query('idle', 1), query('idle', 2), 'queries.posts({"page":1}).data.0.heart = 2'],
  [query('idle', 1), query('done', 2), 'queries.posts({"page":1}).{status, data.0.heart}'],
  [{ n: 0, ...query('idle', 1) }, { n: 1, ...query('idle', 2) }, 'n, …data.0.heart'],
  [{ quote: { to: 1, price: 1 } }, { quote: { to: 2, price: 2 } }, 'quote.to, quote.price'],
  [{}, { a: 1, b: 2, c: 3, d: 4, e: 5 }, 'a, b, c +2'],
])('%j to %j reads %s', (before, after, text) => {
  const app = story();
  const seq = app.store('S', before).replace(after);
  expect(changedPaths(app.log.get(seq) as StateEvent)).toBe(text);
});
