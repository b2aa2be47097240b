import { Decimal } from 'decimal.js';
import { List, Map as ImmutableMap } from 'immutable';
import { expect, test } from 'vitest';
import { present } from '../../../core/values/encoded.ts';
import { explainRedaction } from '../../../core/values/explain-redaction.ts';
import { valueAt } from '../../../core/values/path.ts';
import { encode } from '../../../instrumentation/values/capture/encoder.ts';
import { createPolicy } from '../../../instrumentation/values/secrets/policy.ts';
import { tracked } from '../capture/tracked.ts';

const S = 'Zq8xK2mP9vLw4Rt7';

const CASES: [value: unknown, path: (string | number)[], rule: RegExp][] = [
  [{ share: { shareToken: S } }, ['share', 'shareToken'], /its name is a secret's/],
  [{ rows: [{ grant_type: 'a', code: S }] }, ['rows', 0, 'code'], /fields beside it/],
  [{ link: `/files?sig=${S}` }, ['link'], /looks like a credential/],
  [{ token: S, copy: S }, ['copy'], /seen as a secret elsewhere/],
  [{ note: `Bearer ${S}` }, ['note'], /form of a credential/],
];

for (const declared of [true, false]) {
  test.each(CASES)(
    `in a ${declared ? 'declared' : 'found'} store, the line given for %j keeps it`,
    (value, path, rule) => {
      const mark: any = valueAt(encode(value, undefined, createPolicy('sanitized', '')), path);
      const told = explainRedaction(mark, path, { declared });
      expect(told.rule).toMatch(rule);
      expect(JSON.stringify([told, mark])).not.toContain(S);

      const { sanitize, keep } = new Function('withRedaction', `return { ${declared ? '' : '...'}${told.keep} }`)(
        (a: any) => a,
      );
      expect(valueAt(present(encode(value, sanitize, createPolicy('sanitized', '', { keep }))), path)).toContain(S);
    },
  );
}

test("a guess is hidden where it stands and nowhere else, and a user's id beside a token is not hidden at all", () => {
  const [id, session] = ['7f3c9a52-1b6e-4d08-9c41-5e2a8b7d6f10', 'Kd8wQ3zTn6Yb2HsV'];
  const state = { token: { value: S, userId: id }, sessionId: session, urls: [`/users/${id}`, `/talks/${session}`] };
  expect(tracked(state).shown()).toEqual({
    ...state,
    token: { value: '[redacted]', userId: id },
    sessionId: '[redacted]',
  });
});

test("well-known libraries' values change as their users think of them", () => {
  const { next } = tracked({ stock: ImmutableMap({ pears: 2 }), sizes: List([1]), price: new Decimal('19.99') });
  const patch = next({ stock: ImmutableMap({ pears: 3 }), sizes: List([2]), price: new Decimal('25.49') });
  expect(patch.map(({ path, value }: any) => [path.join('.'), value])).toEqual([
    ['stock.pears', 3],
    ['sizes.0', 2],
    ['price', { '~type': 'Decimal', '~value': '25.49' }],
  ]);
});

test('rows that have only a slug to tell them apart are moved, and not rewritten', () => {
  const row = (slug: string) => ({ slug, title: `About ${slug}`, starred: slug === 'b' });
  const patch = tracked({ rows: ['a', 'b', 'c'].map(row) }).next({ rows: ['b', 'a', 'c'].map(row) });
  expect(patch.map(({ op }: any) => op)).toEqual(['items']);
});
