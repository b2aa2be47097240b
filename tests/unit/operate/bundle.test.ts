import { expect, test } from 'vitest';
import { bundleWithLibrary } from '../../support/bundle-size.ts';

async function operatingModules(names: string, entry = '', production = false) {
  const { modules } = await bundleWithLibrary(`export { ${names} } from 'stellar-devtools${entry}';`, { production });
  return modules
    .map(({ path }) => path)
    .filter((path) => /\/agent\/|\/(page-tools|mcp-hooks)[/.]/.test(path))
    .join('\n');
}

test.each([
  ['startStellar, connectStore, withHttpTrafficMonitoring', ''],
  ['provideStellar, withStellarDevtools, withHttpTrafficMonitoring', '/angular'],
  ['useStellarState', '/react'],
])('%s bring in nothing that operates the page', async (names, entry) => {
  expect(await operatingModules(names, entry)).toBe('');
});

test('agent control and page tools do not bring in each other', async () => {
  const [control, tools] = [await operatingModules('withAgentControl'), await operatingModules('registerTool')];
  expect([control, tools].map((paths) => [/outline\//.test(paths), /call-tool/.test(paths)])).toEqual([
    [true, false],
    [false, true],
  ]);
});

test('an Angular production build keeps only the empty functions', async () => {
  const names =
    'withAgentControl, withWebMcp, registerTool, registerStateTools, registerResource, registerPrompt, registerApp';
  expect(await operatingModules(names, '/angular', true)).toMatch(/^\S*angular\/page-tools\.js$/);
});
