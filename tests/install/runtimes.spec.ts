import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectAgent, freePort } from '../support/agent.ts';
import { ANA, BEN, initialize, pageSocket, PING, post, relayAgent } from '../support/relay.ts';
import { expect } from '../support/test.ts';
import { test, type Project } from './project.ts';

const OPTIONS = {
  tokens: [ANA, BEN],
  allowAppQuestions: true,
  limits: { pages: 2, sessions: 3, sessionIdleMs: 2_000 },
};
const CREATE = `createRelay(${JSON.stringify(OPTIONS)})`;
const IMPORT = `import { createRelay } from 'stellar-devtools/relay';`;

/** Nothing here reports home, looks for updates or fetches a package. */
const quiet = (project: Project) => ({
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DENO_DIR: join(project.top, 'deno'),
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
});

const WORKER = `import { createRelay } from './node_modules/stellar-devtools/dist/relay/index.js';
  export class StellarRelay {
    relay = ${CREATE};
    fetch(request) { return this.relay.fetch(request); }
  }
  export default { fetch: (request, env) => env.RELAY.get(env.RELAY.idFromName('stellar')).fetch(request) };`;

interface Runtime {
  name: string;
  packages: string[];
  /** What stands before a script's name in the command that runs it. */
  command: string[];
  server(port: number): string;
  runsCli?: true;
}

const RUNTIMES: Runtime[] = [
  {
    name: 'Node',
    packages: [],
    command: ['node'],
    server: (port) => `${IMPORT} import { serveRelay } from 'stellar-devtools/relay/node';
      await serveRelay(${CREATE}, { port: ${port} });`,
  },
  {
    name: 'Bun',
    packages: ['bun@1'],
    command: ['node_modules/.bin/bun', '--no-install'],
    server: (port) => `${IMPORT} const { fetch, websocket } = ${CREATE};
      Bun.serve({ hostname: '127.0.0.1', port: ${port}, fetch, websocket });`,
    runsCli: true,
  },
  {
    name: 'Deno',
    packages: ['deno@2'],
    command: ['node_modules/deno/deno', 'run', '--allow-all', '--cached-only'],
    server: (port) => `${IMPORT} Deno.serve({ hostname: '127.0.0.1', port: ${port} }, ${CREATE}.fetch);`,
    runsCli: true,
  },
  {
    name: 'a Durable Object',
    packages: ['miniflare@4'],
    command: ['node'],
    // With no compatibility flag for Node. `cf: false` keeps Miniflare from fetching sample data.
    server: (port) => `import { Miniflare } from 'miniflare';
      await new Miniflare({
        host: '127.0.0.1', port: ${port}, cf: false, compatibilityDate: '2026-01-01',
        modules: ['worker.js', 'node_modules/stellar-devtools/dist/relay/index.js'].map((path) => ({ type: 'ESModule', path })),
        durableObjects: { RELAY: { className: 'StellarRelay', useSQLite: true } },
      }).ready;`,
  },
];

async function expectMainJob(page: Page, text: (name: string, args?: any) => Promise<string>) {
  const count = await page.evaluate(() => (link.tick(), link.count));
  await expect.poll(() => text('stellar_history', { name: 'Counter' }).catch(String)).toContain(`→ ${count}`);
  const asked = page.evaluate(() =>
    link.stellar.askAgent({ prompt: 'How many?', responseSchema: { type: 'integer' } }),
  );
  expect(await text('stellar_questions', { timeoutMs: 30_000 })).toContain('How many?');
  await text('stellar_questions', { answer: '7' });
  expect(await asked).toBe(7);
}

for (const { name, packages, command, server, runsCli } of RUNTIMES) {
  test(`on ${name}`, async ({ project, serve, page, context, sandbox }) => {
    project.init();
    await project.run(['npm', 'install', ...packages, await project.pack()]);
    const [app, port] = await Promise.all([serve('link/app.ts'), freePort()]);
    const open = (tab: Page, who: string, token: string) =>
      tab.goto(`${app.url}/?${new URLSearchParams({ bridge: `127.0.0.1:${port}`, token, who })}`);
    writeFileSync(join(project.folder, 'worker.js'), WORKER);
    writeFileSync(join(project.folder, 'server.mjs'), `${server(port)} console.log('It is up');`);
    const start = () => project.start([...command, 'server.mjs'], 'It is up', quiet(project));

    await open(page, 'Ana', ANA.page);
    let relay = await start();
    const [ana, ben] = await Promise.all([relayAgent(port, ANA.agent), relayAgent(port, BEN.agent)]);

    await test.step('the relay joins a page that was waiting to its agent, and to no other', async () => {
      await expectMainJob(page, ana.text);
      expect(await ben.text('stellar_snapshot')).toContain('No page with this token');
      const listChanged = new Promise((resolve) => (ben.client.fallbackNotificationHandler = async () => resolve(0)));
      const other = await context.newPage();
      await open(other, 'Ben', BEN.page);
      await listChanged;
      expect(await ben.text('stellar_snapshot')).toContain('"Ben"');
      expect(await ana.text('stellar_describe')).not.toContain('Ben');
      await other.close();
      await expect.poll(() => ben.text('stellar_snapshot')).toContain('No page with this token');
    });

    await test.step('its guards hold', async () => {
      expect([(await pageSocket(port, ANA.agent)).status, (await initialize(port, ANA.page)).status]).toEqual([
        401, 401,
      ]);
      expect((await post(port, BEN.agent, PING, { 'mcp-session-id': ana.transport.sessionId! })).status).toBe(404);
      const [second, third] = [await pageSocket(port, ANA.page), await pageSocket(port, ANA.page)];
      expect([second.status, third.status]).toEqual([101, 429]);
      second.socket.close();

      const sessions = await Promise.all([1, 2, 3].map(() => initialize(port, ANA.agent)));
      expect(sessions.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
      await expect.poll(async () => (await initialize(port, ANA.agent)).status).toBe(200);
      await ana.client.ping();
    });

    await test.step('after each restart the page returns, with what happened meanwhile', async () => {
      const later = [];
      for (let restarts = 0; restarts < 2; restarts++) {
        await relay.stop();
        await page.evaluate(() => link.tick());
        relay = await start();
        await expect(ana.client.ping()).rejects.toThrow('Initialize a new one');
        const next = await relayAgent(port, ANA.agent);
        await expectMainJob(page, next.text);
        expect((await next.text('stellar_history', { name: 'Counter' })).match(/count: \d+ → /g)).toHaveLength(
          await page.evaluate(() => link.count),
        );
        later.push(next);
      }
      await Promise.all([ana, ben, ...later].map(({ close }) => close()));
      // No exception and no app data. Cloudflare's runtime does log a line of its own when a client hangs up.
      expect(relay.output()).not.toMatch(/\wError|uncaught|unhandled|Counter/i);
    });

    // Last, since a client that hangs up leaves a spare connection in Node's pool, which a restart would make stale.
    await test.step('the sessions of agents that went without a word expire', async () => {
      const leaving = await Promise.all([1, 2, 3].map(() => relayAgent(port, BEN.agent)));
      expect((await initialize(port, BEN.agent)).status).toBe(429);
      for (const agent of leaving) await agent.client.ping().then(agent.close);
      await expect.poll(async () => (await initialize(port, BEN.agent)).status, { timeout: 60_000 }).toBe(200);
    });
    if (!runsCli) return;

    const [program, ...flags] = command;
    const there = { ...sandbox, env: { ...sandbox.env, ...quiet(project) } };
    const runtime = [join(project.folder, program!), ...flags];
    await test.step('mcp holds the bridge there, and an mcp on Node sees its pages', async () => {
      const agent = await connectAgent(there, { runtime, args: ['--allow-app-questions'] });
      const onNode = await connectAgent(sandbox);
      try {
        await page.goto(`${app.url}/?bridge=localhost:${agent.bridgePort}`);
        await expectMainJob(page, agent.text);
        await onNode.sees('Counter');
        expect(agent.stderr()).toBe('');

        await page.goto(`${app.url}/?bridge=localhost:${onNode.bridgePort}`);
        await expectMainJob(page, agent.text);
        const http = await freePort();
        const args = [sandbox.cliFile, 'mcp', '--http', String(http), '--bridge-port', '0'];
        await project.start([...runtime, ...args], 'The token is in', there.env);
        const overHttp = await relayAgent(http, readFileSync(join(sandbox.env['STELLAR_HOME']!, 'token'), 'utf8'));
        expect(await overHttp.text('stellar_snapshot')).toContain('nobody');
        await overHttp.close();
      } finally {
        await Promise.all([agent.close(), onNode.close()]);
      }
    });
  });
}
