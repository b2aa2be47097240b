import type { BuildOptions } from 'esbuild';
import { scoreRoots, scoreRun, slowApi } from '../browser/causes/score.ts';
import { test } from '../support/test.ts';
import { figure, printTable } from './report.ts';

const SEED = 1;
const BUILDS: Record<string, BuildOptions> = {
  Stellar: {},
  'Stellar 0.4.1': { plugins: [], alias: { 'stellar-devtools/angular': '@hypertheory-labs/stellar-ng-devtools' } },
};

test('causes under concurrency', async ({ page, serve }) => {
  const rows = [];
  for (const zone of [false, true]) {
    for (const [tool, esbuild] of Object.entries(BUILDS)) {
      const { url } = await serve('causes/scored.ts', { zone, esbuild, routes: slowApi(SEED) });
      const { links, right, missing, wrong, inferred } = await scoreRun(page, `${url}/?jobs=130&fetch`, SEED);
      const share = (count: number) => `${count} (${figure((100 * count) / links)}%)`;
      rows.push({
        tool,
        'zone.js': zone ? 'yes' : 'no',
        links,
        right: share(right),
        missing: share(missing.length),
        wrong: share(wrong.length),
        inferred: share(inferred),
      });
    }
  }
  printTable(
    'Causes under concurrency',
    rows,
    'An Angular app that knows the nearest cause of each request, event and write gets 130 clicks in a seeded order, ' +
      "against a server with random delays. HttpClient uses its fetch backend. Each tool's own recording is scored: " +
      'an edge from a true but more distant cause counts as missing, as does a write that has no node.',
  );
});

test("roots through React's libraries", async ({ page, serve }) => {
  const { url } = await serve('causes/scored-libraries.tsx', { routes: slowApi(SEED) });
  const { links, rootless, inferred, wrong } = await scoreRoots(page, `${url}/?jobs=120`, SEED);
  printTable("Roots through React's libraries", [
    {
      'changes and requests': links,
      'with no root': rootless.length,
      inferred: inferred.length,
      'wrong and certain': wrong.length,
    },
  ]);
});
