import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../../scripts/root.ts';
import { areaOf, areas, CARVED_OUT, testFiles } from '../../../scripts/test-areas.ts';

test('every test file is in an area', () => {
  const named = readdirSync(fromRoot('tests'), { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /\.(test|spec)\.\w+$/.test(path) && !path.startsWith('install/'));
  expect(testFiles()).toEqual(named.sort());
  expect(testFiles().filter((file) => !areaOf(file))).toEqual([]);
});

test("a new file joins its folder's area, and one outside any folder has none", () => {
  expect(['unit/core/new.test.ts', 'browser/core/deep/new.spec.ts', 'browser/new.spec.ts'].map(areaOf)).toEqual([
    'core',
    'core',
    undefined,
  ]);
});

test('nothing is carved out that is not there', () => {
  const starts = Object.values(CARVED_OUT).flat();
  expect(starts.filter((start) => !testFiles().some((file) => file.startsWith(start)))).toEqual([]);
});

test('an unknown area fails, and lists the real ones', () => {
  const { status, stderr } = spawnSync(process.execPath, [fromRoot('scripts/run.js'), 'test', 'pannel'], {
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stderr).toContain(`no test area "pannel". Name any of: ${areas().join(', ')}.`);
  expect(areas()).toContain('panel');
});
