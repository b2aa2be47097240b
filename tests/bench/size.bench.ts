import { angularSetUp, bundleWithLibrary } from '../support/bundle-size.ts';
import { test } from '../support/test.ts';
import { printTable, verdict } from './report.ts';

const OLD = angularSetUp('@hypertheory-labs/stellar-ng-devtools');
const adding = (name: string) => `${angularSetUp()} export { ${name} } from 'stellar-devtools/angular';`;

const BUNDLES = [
  { name: 'The three Angular set-up calls', code: angularSetUp(), limit: 64 },
  { name: 'The same, in a production build', code: angularSetUp(), production: true, limit: 0.5 },
  { name: 'Stellar 0.4.1, the same calls', code: OLD },
  { name: 'Stellar 0.4.1, in a production build', code: OLD, production: true },
  { name: 'The three calls and `withAgentControl`', code: adding('withAgentControl') },
  { name: 'The three calls and `withStellarBridge`', code: adding('withStellarBridge') },
  { name: '`startStellar` and `connectStore`', code: `export { startStellar, connectStore } from 'stellar-devtools';` },
  { name: '`stellar-devtools/sanitize`', code: `export * from 'stellar-devtools/sanitize';` },
];

test('bundle size', async () => {
  const rows = [];
  for (const { name, code, production, limit } of BUNDLES) {
    const { initial, total } = await bundleWithLibrary(code, { production });
    const Target = limit ? `${limit} in all: ${verdict(total <= limit * 1000)}` : '';
    rows.push({ Bundle: name, 'Loaded with the app': initial / 1000, 'With lazy chunks': total / 1000, Target });
  }
  printTable('Size in kB, minified and gzipped', rows);

  if (process.env['BENCH_PROFILE']) {
    const { modules } = await bundleWithLibrary(angularSetUp());
    printTable(
      'Minified bytes by module',
      modules.toSorted((a, b) => b.bytes - a.bytes),
    );
  }
});
