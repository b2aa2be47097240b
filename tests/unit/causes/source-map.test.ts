import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { build, transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSourceMap } from '../../../core/source/source-map.ts';

const MAP_URL = 'http://localhost:4200/main.js.map';

test('finds the original line of each call in what esbuild makes of a script', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(40), { minLength: 1, maxLength: 30 }), fc.boolean(), async (gaps, minify) => {
      const source = gaps.map((gap, call) => `${'\n'.repeat(gap)}call${call}(<number>${gap});`).join('');
      const { code, map } = transformSync(source, { loader: 'ts', sourcemap: true, sourcefile: 'src/a.ts', minify });
      const lookup = readSourceMap(JSON.parse(map), MAP_URL);
      const lineOf = (text: string, call: number) =>
        text.split('\n').findIndex((line) => line.includes(`call${call}(`));
      for (const call of [...gaps.keys()].reverse()) {
        const line = lineOf(code, call);
        const found = await lookup(line, code.split('\n')[line]!.indexOf(`call${call}(`));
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
])('names the source %s of %s as %s', async (source, mapUrl, file) => {
  expect((await readSourceMap({ sources: [source], mappings: 'AAAA' }, mapUrl)(0, 0))?.file).toBe(file);
});

test('honours ignore lists, source roots, sections and unmapped stretches', async () => {
  const vendor = { sources: ['lib.js'], mappings: 'AAAA', x_google_ignoreList: [0] };
  const app = { sourceRoot: 'src', sources: ['a.ts'], mappings: 'AAEA,K' };
  const sections = [vendor, app].map((map, line) => ({ offset: { line, column: line * 10 }, map }));
  const lookup = readSourceMap({ sections }, MAP_URL);
  expect(await lookup(0, 3)).toMatchObject({ file: 'lib.js', ignored: true });
  expect(await lookup(1, 12)).toMatchObject({ file: 'src/a.ts', line: 2, ignored: false });
  expect(await Promise.all([lookup(1, 2), lookup(1, 15), lookup(7, 0)])).toEqual([undefined, undefined, undefined]);
});

test('a large map is read in slices, and gives what reading it whole gives', async () => {
  const modules = Array.from({ length: 40 }, (_, file) => ({
    path: `m${file}.ts`,
    text: Array.from({ length: 400 }, (_, call) => `${'\n'.repeat(call % 3)}call(${file}, ${call});`).join('\n'),
  }));
  const { outputFiles } = await build({
    stdin: { contents: modules.map(({ path }) => `import '${path}';`).join('') },
    plugins: [
      {
        name: 'modules',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /./ }, ({ path }) => ({ path, namespace: 'made' }));
          onLoad({ filter: /./ }, ({ path }) => ({ contents: modules.find((module) => module.path === path)!.text }));
        },
      },
    ],
    bundle: true,
    sourcemap: true,
    outfile: 'main.js',
    write: false,
  });
  const map = JSON.parse(outputFiles[0]!.text);
  const whole = new TraceMap(map);
  let pauses = 0;
  const lookup = readSourceMap(map, MAP_URL, async () => void pauses++);
  await lookup(5, 2);
  expect(pauses).toBeGreaterThan(4);
  for (let line = 5; line < 16_000; line += 97) {
    const expected = originalPositionFor(whole, { line: line + 1, column: 4 });
    const found = await lookup(line, 4);
    expect([found?.url, found && found.line + 1]).toEqual([expected.source ?? undefined, expected.line ?? undefined]);
  }
});
