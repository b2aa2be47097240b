import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { EXTENSION_FOLDER } from '../../../scripts/root.ts';
import { callInFlight, expect, expectEveryCount, hostIn, hubsIn, idsSeenBy, isRunning } from './link-test.ts';
import { killBrowser, killWorker, says, test } from './link-test.ts';

for (const panelIs of ['closed', 'open']) {
  test(`no event is lost or doubled when the worker, the host or an mcp dies, with the panel ${panelIs}`, async ({
    app,
    stellar,
    connect,
    sandbox,
  }) => {
    const [agent, doomed] = await Promise.all([connect(), connect()]);
    const page = await stellar.open(app.url);
    const panel = panelIs === 'open' ? (await stellar.openPanel(page)).panel : undefined;
    await agent.sees('Counter');
    const [tab] = await idsSeenBy(agent);
    const host = () => hostIn(sandbox).pid;
    await page.evaluate(() => link.startCounting());

    for (const kill of [() => killWorker(stellar), () => process.kill(host(), 'SIGKILL')]) {
      const old = host();
      const { result } = await callInFlight(page, agent);
      await kill();
      expect(await result).toMatchObject({ isError: true, text: expect.stringContaining('link to the browser broke') });
      await agent.sees('Counter');
      expect(await idsSeenBy(agent)).toEqual([tab]);
      await expect.poll(() => isRunning(old)).toBe(false);
    }

    await doomed.sees('Counter');
    if (panel) await expect(panel.getByText('2 agents')).toBeVisible();
    process.kill(doomed.pid, 'SIGKILL');
    if (panel) {
      await expect(panel.getByText('1 agent')).toBeVisible();
      // Before any tool call makes the panel ask, so this change came by itself over the new connection.
      await page.evaluate(() => link.store('Afterwards', {}));
      await expect(panel.getByText('Afterwards').first()).toBeVisible();
    }
    await expectEveryCount(page, agent);
    await expectEveryCount(page, await connect());
  });
}

test('two profiles serve every agent, and one goes on when the other is killed', async ({
  app,
  launch,
  connect,
  sandbox,
}) => {
  const early = await connect();
  const { tools } = await early.client.listTools();
  expect(tools.map(({ name }) => name)).toContain('stellar_why');
  await says(early, 'stellar_snapshot', {}, 'No browser is connected');

  const [lasting, doomed] = await Promise.all([launch(), launch()]);
  const page = await lasting.open(`${app.url}/?who=lasting`);
  const doomedPage = await doomed.open(`${app.url}/?who=doomed`);
  await page.evaluate(() => link.startCounting());
  const late = await connect();
  await expect.poll(() => idsSeenBy(early)).toHaveLength(2);
  expect(await idsSeenBy(late)).toEqual(await idsSeenBy(early));

  const { result } = await callInFlight(doomedPage, early, 'who=doomed');
  const hosts = hubsIn(sandbox).filter(({ kind }) => kind === 'browser');
  await killBrowser(doomed);
  expect(await result).toMatchObject({ isError: true, text: expect.stringContaining('link to the browser broke') });
  await expect.poll(() => hosts.filter(({ pid }) => isRunning(pid))).toHaveLength(1);
  expect(await late.text('stellar_snapshot')).toContain('lasting');

  const again = await launch({ profile: doomed.profile });
  await again.open(`${app.url}/?who=again`);
  await says(early, 'stellar_snapshot', { tab: 'who=again' }, '"again"');
  await expectEveryCount(page, early, 'who=lasting');

  await Promise.all([lasting.close(), again.close(), early.close(), late.close()]);
  await expect.poll(() => readdirSync(join(sandbox.env['STELLAR_HOME']!, 'run'))).toEqual([]);
});

test('the host may be installed after the browser and the app have started', async ({
  app,
  launch,
  agent,
  sandbox,
}) => {
  const stellar = await launch({ host: false });
  await stellar.open(app.url);
  await says(agent, 'stellar_describe', {}, 'No browser is connected');
  await sandbox.cli('install', '--user-data-dir', stellar.profile);
  await agent.sees('Counter');
  expect(await sandbox.cli('doctor')).toMatchObject({ code: 0, stdout: expect.stringContaining('Every link works') });
});

test('pushState and the back/forward cache keep the history whole', async ({ app, stellar, agent }) => {
  const page = await stellar.open(app.url);
  const { panel } = await stellar.openPanel(page);
  await page.evaluate(() => {
    link.startCounting();
    history.pushState(null, '', '/cart');
  });
  await agent.sees('/cart');
  await page.goto(`${app.url}/plain`);
  await says(agent, 'stellar_describe', {}, 'no tab that agents may see runs Stellar');

  await page.evaluate(() => history.back());
  await agent.sees('Counter');
  await expect(() => page.evaluate(() => link.store('Afterwards', {}))).toPass();
  expect(await page.evaluate(() => link.restored)).toBe(1);
  await expect(panel.getByText('Afterwards').first()).toBeVisible();
  await expectEveryCount(page, agent);
});

test('a page outlives a reload of the extension, unharmed', async ({ app, stellar, agent, sandbox }) => {
  const page = await stellar.open(app.url);
  const complaints: unknown[] = [];
  page.on('pageerror', (error) => complaints.push(error));
  page.on('console', (message) => complaints.push(message.text()));
  await agent.sees('Counter');
  await page.evaluate(() => link.startCounting());

  expect(await page.evaluate(() => link.heard)).toEqual([]);

  const { pid } = hostIn(sandbox);
  await stellar.cdp.send('Extensions.loadUnpacked', { path: EXTENSION_FOLDER });
  await expect.poll(() => isRunning(pid)).toBe(false);
  await agent.sees('Counter');
  await expectEveryCount(page, agent);
  expect(complaints).toEqual([]);
});
