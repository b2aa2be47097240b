import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { setTimeout as delay } from 'node:timers/promises';
import { fromRoot } from '../../scripts/root.ts';
import { expect, hubsIn, killWorker, test } from '../browser/link/link-test.ts';
import type { Agent } from '../support/agent.ts';
import { median, printTable, ratio, verdict } from './report.ts';

const ROUNDS = 10;
const CALLS = 50;

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

test("a tool call's round trip", async ({ app, stellar, agent, page: bridged }) => {
  const page = await stellar.open(`${app.url}/?who=extension`);
  await bridged.goto(`${app.url}/?who=bridged&bridge=localhost:${agent.bridgePort}`);
  for (const tab of [page, bridged])
    await tab.evaluate(() =>
      link.store('Cart', { items: Array.from({ length: 20 }, (_, id) => ({ id, name: `Item ${id}`, qty: 1 })) }),
    );
  const snapshot = (who: string) => agent.text('stellar_snapshot', { name: 'Cart', tab: `who=${who}` });
  await expect(() => Promise.all([snapshot('extension'), snapshot('bridged')])).toPass();

  const echo = new Client({ name: 'stellar-bench', version: '1.0.0' });
  const args = ['--import', 'tsx', fromRoot('tests/fixtures/link/echo-server.ts'), await snapshot('extension')];
  await echo.connect(new StdioClientTransport({ command: process.execPath, args, cwd: fromRoot() }));

  const ways = {
    'Bare MCP echo of the same text': () => echo.callTool({ name: 'echo' }),
    "Playwright's `page.evaluate` of the same state": () =>
      page.evaluate(() => (window as any).__stellarDevtools.history('Cart', 1)[0].state),
    '`stellar_snapshot` through the host and the extension': () => snapshot('extension'),
    '`stellar_snapshot` over the bridge': () => snapshot('bridged'),
  };
  const times = new Map(Object.keys(ways).map((way) => [way, [] as number[]]));
  // The ways take turns, so that a busy moment slows them all alike. The first round only warms them up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [way, call] of Object.entries(ways)) {
      for (let i = 0; i < CALLS; i++) {
        const ms = await timed(call);
        if (round) times.get(way)!.push(ms);
      }
    }
  }
  await echo.close();

  const medians = [...times].map(([way, all]) => ({ way, ms: median(all) }));
  const base = medians[0]!.ms;
  const listed = JSON.stringify((await agent.client.listTools()).tools).length;
  printTable(
    "A tool call's round trip",
    medians.map(({ way, ms }) => ({
      way,
      'median ms': ms,
      'to the echo': ratio(ms, base),
      'within 5×': way.includes('stellar_') ? verdict(ms <= 5 * base) : '',
    })),
    `${ROUNDS * CALLS} calls each, for a store of 20 rows. The tool list has ${listed} characters; under 12,000: ${verdict(listed < 12_000)}.`,
  );
});

test('the link after a kill', async ({ app, stellar, connect, sandbox, page: bridged }) => {
  const agent = await connect({ bridgePort: 0 });
  let holder: Agent = await connect();
  await stellar.open(`${app.url}/?who=extension`);
  await bridged.goto(`${app.url}/?who=bridged&bridge=localhost:${holder.bridgePort}`);
  const answers = async (who: string) => !(await agent.call('stellar_snapshot', { tab: `who=${who}` })).isError;
  const hubPid = (kind: string) => hubsIn(sandbox).find((hub) => hub.kind === kind)?.pid;

  async function recovery(kind: string, who: string, kill: (pid: number) => unknown) {
    await expect.poll(() => answers(who)).toBe(true);
    const old = hubPid(kind)!;
    return timed(async () => {
      await kill(old);
      while ([old, undefined].includes(hubPid(kind)) || !(await answers(who))) await delay(10);
    });
  }
  const sigkill = (pid: number) => process.kill(pid, 'SIGKILL');
  const kills = {
    'The worker': () => recovery('browser', 'extension', () => killWorker(stellar)),
    'The host': () => recovery('browser', 'extension', sigkill),
    "The bridge's holder": async () => {
      holder = await connect({ bridgePort: holder.bridgePort });
      return recovery('bridge', 'bridged', sigkill);
    },
  };
  const rows = [];
  for (const [killed, measure] of Object.entries(kills)) {
    const all = [];
    for (let i = 0; i < 5; i++) all.push(await measure());
    const worst = Math.max(...all);
    rows.push({ killed, 'median ms': median(all), 'worst ms': worst, 'within 2 s': verdict(worst <= 2_000) });
  }
  printTable('From a kill to the next answer', rows, 'Five kills each.');
});
