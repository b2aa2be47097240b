import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { constantAround } from '../../../core/source/constants.ts';
import { createSourceReader } from '../../../core/source/source-reader.ts';

const ORIGIN = 'http://localhost:4200';
const STELLAR = { name: 'takeStack', url: 'chrome-extension://id/page.js', line: 0, column: 0 };

function readerOf(files: Record<string, string>) {
  const download = async (url: string) => {
    const text = files[url.slice(ORIGIN.length)]!;
    return { text, size: Buffer.byteLength(text) };
  };
  return createSourceReader({ download, pause: async () => {} }, () => {});
}

function frameAt(path: string, text: string, word: string) {
  const lines = text.split('\n');
  const line = lines.findIndex((code) => code.includes(word));
  return { name: '', url: ORIGIN + path, line, column: lines[line]!.indexOf(word) };
}

async function siteOf(files: Record<string, string>, paths: string[], size = 0) {
  const frames = paths.map((path) => frameAt(path, files[path]!, 'HERE'));
  const scripts = Object.fromEntries(frames.map(({ url }) => [url, size]));
  return readerOf(files)({ about: 'site', frames: [STELLAR, ...frames], scripts });
}

test("a file in the project's root is not taken for the library bundled before it", async () => {
  const { outputFiles } = buildSync({
    stdin: { contents: `import { of } from 'rxjs';\n\nHERE(of);`, sourcefile: 'main.ts', resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    sourcemap: 'inline',
    write: false,
  });
  expect((await siteOf({ '/main.js': outputFiles[0]!.text }, ['/main.js'])).site).toMatchObject({
    file: 'main.ts',
    line: 3,
  });
});

test.each(['/@react-refresh', '/base/@vite/client', '/@id/helper'])(
  "the dev server's %s is passed over",
  async (path) => {
    const files = { [path]: 'HERE()', '/src/app.js': '\nHERE()' };
    expect((await siteOf(files, [path, '/src/app.js'])).site).toMatchObject({ file: 'src/app.js', line: 2 });
    expect((await siteOf(files, [path])).site).toBeUndefined();
  },
);

test("a hot update's generated template has no line, and its caller does not stand in", async () => {
  const path = '/@ng/component?c=src%2Fapp.ts%40App&t=17';
  expect((await siteOf({ [path]: 'HERE()', '/main.js': 'HERE()' }, [path, '/main.js'])).site).toBeUndefined();
  const map = btoa(JSON.stringify({ version: 3, sources: ['app.ts'], mappings: 'AAEA' }));
  const mapped = `HERE()\n//# sourceMappingURL=data:application/json;base64,${map}`;
  expect((await siteOf({ [path]: mapped }, [path])).site).toBeUndefined();
});

test('a script that the server has changed since the page loaded it gives no line', async () => {
  const files = { '/main.js': '\nHERE()' };
  expect(await siteOf(files, ['/main.js'], 7)).toEqual({ site: expect.objectContaining({ line: 2 }) });
  expect(await siteOf(files, ['/main.js'], 6)).toEqual({ incomplete: true });
});

test.each([
  ['var Other = f();\nvar Cart = signalStore(\n  withMethods(() => {\n    const inner = HERE;\n  })\n);', 'Cart'],
  ['export const useCart = create()((set) => ({ a: `;${HERE}` }))', 'useCart'],
  ['const Cart = f();\nfunction other() { HERE(); }', undefined],
  ['const Cart = f()\nother(HERE)', undefined],
])('the constant around %j is %s', (script, name) => {
  expect(constantAround(script, script.indexOf('HERE'))).toBe(name);
});

test('a function that two constants hold names neither', async () => {
  const read = readerOf({ '/a.js': 'const A = f(() => 1, () => 2);\nconst B = f(() => 1);' });
  const constantOf = async (text: string) =>
    (await read({ about: 'constant', text, scripts: { [`${ORIGIN}/a.js`]: 0 } })).constant;
  expect([await constantOf('() => 2'), await constantOf('() => 1')]).toEqual(['A', undefined]);
});
