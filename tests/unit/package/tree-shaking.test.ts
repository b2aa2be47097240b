import { expect, test } from 'vitest';
import { angularSetUp, bundleWithLibrary } from '../../support/bundle-size.ts';

const RECORDER = /__stellarDevtools|stellar:page-ready/;

test('a production bundle holds no recorder, whatever it takes from the Angular entry', async () => {
  const everything = `export * from 'stellar-devtools/angular';`;
  expect((await bundleWithLibrary(everything)).code).toMatch(RECORDER);
  const production = await bundleWithLibrary(everything, { production: true });
  expect(production.code).not.toMatch(RECORDER);
  expect(production.modules.filter(({ path }) => /\/(causes|capture|http|bridge|agent)\//.test(path))).toEqual([]);
});

test('the three set-up calls come to under 0.5 kB in production', async () => {
  expect((await bundleWithLibrary(angularSetUp(), { production: true })).total).toBeLessThan(500);
});

test('the three set-up calls do not grow unnoticed in development', async () => {
  expect((await bundleWithLibrary(angularSetUp())).total).toBeLessThan(112_000);
});

test.each(['', '/angular', '/react'])(
  'in production, askAgent of stellar-devtools%s is only its error',
  async (entry) => {
    const { code, total } = await bundleWithLibrary(`export { askAgent } from 'stellar-devtools${entry}';`, {
      production: true,
    });
    expect(total).toBeLessThan(250);
    const { askAgent } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    await expect(askAgent({ prompt: 'Anyone?' })).rejects.toMatchObject({ code: 'off' });
  },
);

test('a feature that is not imported adds nothing', async () => {
  const { modules } = await bundleWithLibrary(angularSetUp());
  expect(modules.filter(({ path }) => /\/(agent|page-tools|bridge|react)\//.test(path))).toEqual([]);
  const vendors = modules.flatMap(({ path }) => /\/vendor\/([^/]+)/.exec(path)?.[1] ?? []);
  // For source lines, and for the names of controls.
  expect(new Set(vendors)).toEqual(new Set(['@jridgewell', 'js-tokens', 'dom-accessibility-api']));
});

test.each(['', '/sanitize', '/redux'])('stellar-devtools%s needs no other package', async (entry) => {
  const { imports, code } = await bundleWithLibrary(`export * from 'stellar-devtools${entry}';`);
  expect(code).toContain('[redacted]');
  expect(imports.filter((path) => !path.endsWith('.js'))).toEqual([]);
});

test('in production, only the Redux entry has an effect when it is imported', async () => {
  const imports = ['', '/angular', '/sanitize', '/react'].map((entry) => `import 'stellar-devtools${entry}';`);
  expect((await bundleWithLibrary(imports.join('\n'), { production: true })).code).toBe('');
  expect((await bundleWithLibrary(`import 'stellar-devtools/redux';`)).code).toContain('__REDUX_DEVTOOLS_EXTENSION__');
});

test.each(['', '/angular', '/sanitize', '/redux', '/react'])(
  'stellar-devtools%s bundles with no warning',
  async (entry) => {
    expect((await bundleWithLibrary(`export * from 'stellar-devtools${entry}';`)).warnings).toEqual([]);
  },
);
