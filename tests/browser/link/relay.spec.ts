import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../../scripts/sandbox.ts';
import { freePort } from '../../support/agent.ts';
import { relayAgent } from '../../support/relay.ts';
import { expect, says, test, TEST_NAMES } from './link-test.ts';

async function startRelay(sandbox: Sandbox, port: number) {
  const args = [sandbox.cliFile, 'relay', '--port', String(port), '--allow-app-questions'];
  const child = spawn(process.execPath, args, { env: sandbox.env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  await expect.poll(() => said).toContain('plain HTTP');
  return { said, kill: () => (child.kill('SIGKILL'), exited) };
}

test('the relay command joins a page to an agent, keeps nothing of it, and restarts', async ({
  app,
  page,
  sandbox,
}) => {
  await sandbox.cli('--version');
  const [port, home] = [await freePort(), sandbox.env['STELLAR_HOME']!];
  const warnings: string[] = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  let relay = await startRelay(sandbox, port);
  try {
    const [agentToken, token] = ['agent', 'page'].map((side) =>
      readFileSync(join(home, `relay-${side}-token`), 'utf8'),
    );
    expect(relay.said).not.toMatch(new RegExp(`${agentToken}|${token}`));
    await page.goto(`${app.url}/?bridge=localhost:${port}&token=${agentToken}`);
    await expect.poll(() => warnings).toEqual([expect.stringMatching(/401: .* no page token of this relay/)]);
    expect(await page.evaluate(() => window.__stellarDevtools!.http())).toEqual([]);

    await page.goto(`${app.url}/?bridge=localhost:${port}&token=${token}`);
    await page.evaluate((note) => link.set('Counter', { note, password: 'first-hush-77' }), `joined with ${token}`);
    const agent = await relayAgent(port, agentToken!);
    await expect.poll(() => agent.text('stellar_snapshot')).toContain('joined with');
    expect(await agent.text('stellar_ai_context')).not.toMatch(new RegExp(`hush|${token}`));
    const asked = page.evaluate(() => link.stellar.askAgent({ prompt: 'Which colour?' }));
    expect(await agent.text('stellar_questions', { timeoutMs: 30_000 })).toContain('Which colour?');
    await agent.text('stellar_questions', { answer: 'Blue' });
    expect(await asked).toBe('Blue');

    await relay.kill();
    await page.evaluate(() => link.tick());
    relay = await startRelay(sandbox, port);
    await expect(agent.client.ping()).rejects.toThrow('Initialize a new one');
    const next = await relayAgent(port, agentToken!);
    await expect.poll(() => next.text('stellar_history', { name: 'Counter' })).toContain('count: 0 → 1');
    await Promise.all([agent.close(), next.close()]);
    expect(readdirSync(home)).toEqual(['relay-agent-token', 'relay-page-token']);
  } finally {
    await relay.kill();
  }
  await sandbox.cli('uninstall');
  expect(readdirSync(sandbox.folder)).toEqual([]);
});

test('a token goes nowhere unless the app names the address', async ({ app, page }) => {
  await page.goto(`${app.url}/?idle`);
  const warned = page.waitForEvent('console');
  const sockets = await page.evaluate(() => {
    const opened: unknown[] = [];
    window.WebSocket = new Proxy(WebSocket, { construct: (_, [url]) => (opened.push(url), new EventTarget()) });
    link.stellar.startStellar(link.stellar.withStellarBridge({ token: 'page-token-of-ana-0001' }));
    return opened;
  });
  expect(sockets).toEqual([]);
  expect((await warned).text()).toContain("a token needs its relay's url");
});

test('a public site that may not reach the bridge is told the permission, and so is the agent', async ({
  app,
  launch,
  connect,
}) => {
  const origin = `http://staging.test:${app.port}`;
  const agent = await connect({ args: ['--allow-origin', origin] });
  const asPublic = [
    `--ip-address-space-overrides=127.0.0.1:${app.port}=public`,
    `--unsafely-treat-insecure-origin-as-secure=${origin}`,
  ];
  const { context } = await launch({ host: false, args: [...TEST_NAMES, ...asPublic] });
  const page = await context.newPage();
  const warned = page.waitForEvent('console', (message) => message.text().startsWith('[Stellar]'));
  await page.goto(`${origin}/?bridge=localhost:${agent.bridgePort}`);
  expect((await warned).text()).toMatch(/Local Network Access permission.*site's settings/);
  await says(agent, 'stellar_describe', {}, 'Local Network Access permission');

  await context.grantPermissions(['local-network-access'], { origin });
  await agent.sees('Counter');
});
