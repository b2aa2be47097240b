import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecording } from '../../../core/recording/read.ts';
import { launchOptions } from '../../../scripts/browser/launch-options.ts';
import { buildPart } from '../../../scripts/build/parts.ts';
import { fromRoot } from '../../../scripts/root.ts';
import { DEMO_SECRETS } from '../../support/demo.ts';
import { recordForReplay, serveShop } from '../../support/replay.ts';
import { expect, test } from '../../support/test.ts';

/** Makes a folder a project with the package and Playwright installed. Like most, it is not `"type": "module"`. */
async function project(folder: string, baseURL: string) {
  await buildPart('playwright');
  const installed = join(folder, 'node_modules/stellar-devtools');
  for (const path of ['package.json', 'dist/playwright'])
    cpSync(fromRoot(path), join(installed, path), { recursive: true });
  mkdirSync(join(folder, 'node_modules/@playwright'));
  const playwright = realpathSync(fromRoot('node_modules/@playwright/test'));
  symlinkSync(playwright, join(folder, 'node_modules/@playwright/test'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{}');
  const config = { workers: 1, timeout: 120_000, reporter: 'json', use: { baseURL, launchOptions: launchOptions() } };
  writeFileSync(join(folder, 'playwright.config.js'), `module.exports = ${JSON.stringify(config)};`);

  /** Each test's result, by its title. */
  return async function run(): Promise<Record<string, any>> {
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^(PW_|TEST_|NODE_OPTIONS)/.test(name)),
    );
    const output = await new Promise<string>((resolve) =>
      execFile(process.execPath, [join(playwright, 'cli.js'), 'test'], { cwd: folder, env }, (_error, stdout, stderr) =>
        resolve(stdout || stderr),
      ),
    );
    const { suites, errors } = JSON.parse(output);
    expect(errors).toEqual([]);
    return Object.fromEntries(
      suites.flatMap(({ specs }: any) => specs.map(({ title, tests }: any) => [title, tests[0].results[0]])),
    );
  };
}

test("the demo's race goes from a recording to a failing spec, and the fix makes it pass", async ({
  page,
  demo,
  sandbox,
}) => {
  test.slow();
  await page.goto(demo.url);
  await page.getByRole('button', { name: 'Add Mars globe' }).waitFor();
  const race = await recordForReplay(page, () => demo.signIn(page).then(() => demo.race(page)), 'race');
  await page.reload();
  const cart = await recordForReplay(page, () => demo.add(page, 'Mars globe'), 'cart');
  await demo.close();

  const shop = await serveShop();
  const run = await project(sandbox.folder, shop.url);
  for (const recording of [race, cart]) {
    const file = join(sandbox.folder, `${recording.name}.recording.json`);
    const out = join(sandbox.folder, 'specs', `${recording.name}.spec.ts`);
    writeFileSync(file, JSON.stringify(recording));
    expect(await sandbox.cli('test', file, '--out', out)).toMatchObject({ code: 0 });
    for (const secret of DEMO_SECRETS)
      expect(readFileSync(file, 'utf8') + readFileSync(out, 'utf8')).not.toContain(secret);
  }
  expect(readFileSync(join(sandbox.folder, 'specs/cart.spec.ts'), 'utf8')).toContain(`stellar.state('CartStore', `);

  const before = await run();
  expect(before.cart).toMatchObject({ status: 'passed', attachments: [] });
  expect(before.race).toMatchObject({
    status: 'failed',
    error: { message: expect.stringContaining('stale response') },
  });
  const attached = (name: string) => readFileSync(before.race.attachments.find((one: any) => one.name === name).path);
  expect(readRecording(attached('stellar.recording.json'))).toMatchObject({
    findings: [{ kind: 'stale-response' }],
    replay: {},
  });
  expect(String(attached('stellar.briefing.md'))).toContain('shipping.store.ts');

  await shop.fix();
  expect(await run()).toMatchObject({ race: { status: 'passed' }, cart: { status: 'passed' } });
  expect(shop.apiCalls).toEqual([]);
  await shop.close();
});
