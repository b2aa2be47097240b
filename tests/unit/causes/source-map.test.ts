import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSourceMap } from '../../../instrumentation/observers/origin/source-map.ts';

const MAP_URL = 'http://localhost:4200/main.js.map';

test('finds the original line of each call in what esbuild makes of a script', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(40), { minLength: 1, maxLength: 30 }), fc.boolean(), (gaps, minify) => {
      const source = gaps.map((gap, call) => `${'\n'.repeat(gap)}call${call}(<number>${gap});`).join('');
      const { code, map } = transformSync(source, { loader: 'ts', sourcemap: true, sourcefile: 'src/a.ts', minify });
      const lookup = readSourceMap(JSON.parse(map), MAP_URL);
      const lineOf = (text: string, call: number) =>
        text.split('\n').findIndex((line) => line.includes(`call${call}(`));
      for (const call of [...gaps.keys()].reverse()) {
        const line = lineOf(code, call);
        const found = lookup(line, code.split('\n')[line]!.indexOf(`call${call}(`));
        expect(found).toMatchObject({ file: 'src/a.ts', line: lineOf(source, call) });
      }
    }),
    { seed: 4, numRuns: 25 },
  );
});

test.each([
  ['src/app/cart.store.ts', MAP_URL, 'src/app/cart.store.ts'],
  ['../src/my cart.ts', 'http://localhost/assets/main.js.map', 'src/my cart.ts'],
  ['cart.ts', 'http://localhost/src/app/cart.ts?t=17', 'src/app/cart.ts'],
  ['cart.ts', 'http://localhost/@fs/shop/libs/cart.ts', '/shop/libs/cart.ts'],
  ['webpack:///./src/cart.ts', MAP_URL, 'src/cart.ts'],
  ['webpack://shop/./src/cart.ts', MAP_URL, 'src/cart.ts'],
  ['src/100%.ts', MAP_URL, 'src/100%.ts'],
])('names the source %s of %s as %s', (source, mapUrl, file) => {
  expect(readSourceMap({ sources: [source], mappings: 'AAAA' }, mapUrl)(0, 0)?.file).toBe(file);
});

test('honours ignore lists, source roots, sections and unmapped stretches', () => {
  const vendor = { sources: ['lib.js'], mappings: 'AAAA', x_google_ignoreList: [0] };
  const app = { sourceRoot: 'src', sources: ['a.ts'], mappings: 'AAEA,K' };
  const sections = [vendor, app].map((map, line) => ({ offset: { line, column: line * 10 }, map }));
  const lookup = readSourceMap({ sections }, MAP_URL);
  expect(lookup(0, 3)).toMatchObject({ file: 'lib.js', ignored: true });
  expect(lookup(1, 12)).toMatchObject({ file: 'src/a.ts', line: 2, ignored: false });
  expect([lookup(1, 2), lookup(1, 15), lookup(7, 0)]).toEqual([undefined, undefined, undefined]);
});
