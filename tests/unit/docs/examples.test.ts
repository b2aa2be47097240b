import { expect, test } from 'vitest';
import { buildPart } from '../../../scripts/build/parts.ts';
import { compile } from '../../support/compile.ts';
import { examplesIn, PAGES } from './pages.ts';

test('every TypeScript example in the docs compiles on its own', { timeout: 240_000 }, async () => {
  await buildPart('lib');
  await buildPart('relay');
  const examples = new Map(PAGES.flatMap(examplesIn));
  expect(examples.size).toBeGreaterThan(0);
  expect(compile(examples).errors()).toBe('');
});
