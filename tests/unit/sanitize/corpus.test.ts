import { expect, test } from 'vitest';
import { errorRates } from '../../fixtures/sanitize/error-rates.ts';

test("no secret in an SDK's shape comes out, and the values beside them and like them stay readable", () => {
  const { secrets, leaked, ordinary, hidden } = errorRates(10);
  expect(leaked).toEqual([]);
  expect(hidden).toEqual([]);
  expect(Math.min(secrets, ordinary)).toBeGreaterThan(900);
});
