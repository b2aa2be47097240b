import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildPart } from '../../../scripts/build/parts.ts';
import { fromRoot } from '../../../scripts/root.ts';
import { compile } from '../../support/compile.ts';
import { fromRelease, releasedEntries } from '../../support/release.ts';
import { examplesIn } from '../docs/pages.ts';
import { outlineOf } from './type-outline.ts';

const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'));

const entries = releasedEntries().map((entry, i) => ({
  ...entry,
  released: fromRoot(`released-${i}.ts`),
  current: fromRoot(`current-${i}.ts`),
  substitution: fromRoot(`substitution-${i}.ts`),
}));

const examples = new Map(
  readdirSync(fromRelease('docs')).flatMap((page) =>
    examplesIn({ path: `released-${page}`, text: readFileSync(fromRelease('docs', page), 'utf8') }),
  ),
);

let compiled: ReturnType<typeof compile>;

beforeAll(async () => {
  await buildPart('lib');
  const files = new Map(examples);
  for (const { name, code, released, current, substitution } of entries) {
    files.set(released, `export * from ${JSON.stringify(code)};`);
    files.set(current, `export * from '${name}';`);
    files.set(
      substitution,
      `import * as current from '${name}';
       export const standsIn: typeof import(${JSON.stringify(code)}) = current;`,
    );
  }
  // The recorder's own interfaces are no part of the API, though the type of a feature mentions them.
  files.set(
    fromRelease('dist/lib/instrumentation/recorder.d.ts'),
    `export type { Feature } from ${JSON.stringify(fromRoot(readJson(fromRoot('package.json')).exports['.'].default))};`,
  );
  compiled = compile(files);
}, 240_000);

describe.each(entries)('$name', ({ released, current, substitution }) => {
  test("today's functions take and give what the released ones did", () => {
    expect(compiled.errors(substitution)).toBe('');
  });

  test('no export, field, parameter or choice of the released types has gone', () => {
    expect(compiled.errors(released) + compiled.errors(current)).toBe('');
    const now = outlineOf(compiled.program, current);
    expect([...outlineOf(compiled.program, released)].filter((line) => !now.has(line))).toEqual([]);
  });
});

test('the outline reaches options, results and the console API', () => {
  expect([...outlineOf(compiled.program, entries[0]!.released)]).toEqual(
    expect.arrayContaining([
      'connectStore(#3).sourceHint: string',
      'Recording.nodes[].type: "click"',
      'StellarDevtools.why()[].text: string',
    ]),
  );
});

test("the examples in the release's docs compile against today's types", () => {
  expect(examples.size).toBeGreaterThan(10);
  expect([...examples.keys()].map(compiled.errors).join('')).toBe('');
});

test('the package keeps its command', () => {
  const commands = (file: string) => Object.keys(readJson(file).bin);
  expect(commands(fromRoot('package.json'))).toEqual(expect.arrayContaining(commands(fromRelease('package.json'))));
});
