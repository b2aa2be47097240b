import { readdirSync } from 'node:fs';
import { fromRoot } from './root.ts';

/**
 * A test file's area is the name of its folder in tests/unit or tests/browser, so a new file joins one by itself.
 * These areas take files out of folders that would otherwise run for over a minute, by the start of their paths.
 */
export const CARVED_OUT: Record<string, string[]> = {
  'main-job': ['browser/main-job'],
};

const TEST_FILES = /^(unit\/.*\.test\.tsx?|browser\/.*\.spec\.ts)$/;

/** Every file that `npm test` runs, by its path in tests/. */
export function testFiles(): string[] {
  return readdirSync(fromRoot('tests'), { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => TEST_FILES.test(path))
    .sort();
}

/** Nothing for a file that is in no folder of its own and is not listed above. */
export function areaOf(file: string): string | undefined {
  const carved = Object.entries(CARVED_OUT).find(([, starts]) => starts.some((start) => file.startsWith(start)));
  const [, folder] = file.split('/').slice(0, -1);
  return carved?.[0] ?? folder;
}

export function areas(): string[] {
  return [...new Set(testFiles().flatMap((file) => areaOf(file) ?? []))].sort();
}
