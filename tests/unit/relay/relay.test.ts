import { afterEach, expect, test, vi } from 'vitest';
import { createRelay, type RelayOptions } from '../../../native-host/relay/index.ts';
import { serveRelay } from '../../../native-host/relay/node.ts';
import { ANA, BEN, initialize, pageSocket, PING, post, relayAgent } from '../../support/relay.ts';

const opened: { close(): Promise<void> }[] = [];
const PATIENT = { timeout: 10_000 };

afterEach(async () => {
  vi.useRealTimers();
  for (const one of opened.splice(0).reverse()) await one.close();
});

async function start(options: Partial<RelayOptions> = {}) {
  const served = await serveRelay(createRelay({ tokens: [ANA, BEN], ...options }), { port: 0 });
  opened.push(served);
  const { port } = served;

  async function agent(token: string) {
    const connected = await relayAgent(port, token);
    opened.push(connected);
    return connected;
  }

  /** A page that answers each tool with its own name, and holds `stellar_call` for ever. */
  async function page(token: string, name: string) {
    const connected = await pageSocket(port, token);
    const { socket } = connected;
    const calls: any[] = [];
    socket.on('message', (data) => {
      const { id, method, params } = JSON.parse(String(data));
      if (method === 'tool') calls.push(params);
      if (params.name !== 'stellar_call') socket.send(JSON.stringify({ id, result: { text: `I am ${name}` } }));
    });
    const load = { id: 'the same everywhere', startedAt: 1, mode: 'sanitized' };
    socket.send(JSON.stringify({ method: 'status', params: { protocol: 1, load, title: name, stores: [name] } }));
    return { ...connected, calls };
  }
  return { port, agent, page };
}

test('each side needs its own token', async () => {
  const { port } = await start();
  for (const wrong of ['', 'not-a-token-of-this-relay']) {
    expect((await pageSocket(port, wrong)).status).toBe(401);
    expect((await initialize(port, wrong)).status).toBe(401);
  }
  expect((await pageSocket(port, ANA.agent)).status).toBe(401);
  expect((await initialize(port, ANA.page)).status).toBe(401);
  expect((await pageSocket(port, BEN.page)).status).toBe(101);
  expect((await initialize(port, BEN.agent)).status).toBe(200);
  const knock = (path: string) => fetch(`http://127.0.0.1:${port}${path}`).then(({ status }) => status);
  expect(await Promise.all(['/__stellar', `/a/b/__stellar?token=${ANA.page}`, '/'].map(knock))).toEqual([
    401, 200, 404,
  ]);
});

test('a lone token serves both sides', async () => {
  const { agent, page } = await start({ tokens: [ANA.agent] });
  await page(ANA.agent, 'Solo');
  const { text } = await agent(ANA.agent);
  await expect.poll(() => text('stellar_snapshot'), PATIENT).toContain('I am Solo');
});

test("one token never sees another's pages or sessions", async () => {
  const { port, agent, page } = await start();
  const [ana, ben] = await Promise.all([agent(ANA.agent), agent(BEN.agent)]);
  const anas = await page(ANA.page, 'Anas');
  await expect.poll(() => ana.text('stellar_describe'), PATIENT).toContain('I am Anas');
  const [tab] = /(?<=## Tab )\w+/.exec(await ana.text('stellar_describe'))!;
  expect(await ben.text('stellar_snapshot', { tab })).toContain('No page with this token');
  expect((await ben.client.listResources()).resources.filter(({ uri }) => uri.startsWith('stellar:'))).toEqual([]);
  await expect(ben.client.readResource({ uri: `stellar://${tab}/store/Anas` })).rejects.toMatchObject({ code: -32002 });

  // It claims the same origin and load, and so gets the same id.
  await page(BEN.page, 'Bens');
  await expect.poll(() => ben.text('stellar_snapshot', { tab }), PATIENT).toContain('I am Bens');
  expect(await ana.text('stellar_snapshot', { tab })).toContain('I am Anas');
  expect(anas.calls.filter(({ name }) => name === 'stellar_snapshot')).toHaveLength(1);
  expect((await post(port, BEN.agent, PING, { 'mcp-session-id': ana.transport.sessionId! })).status).toBe(404);

  anas.socket.close();
  await expect.poll(() => ana.text('stellar_describe'), PATIENT).toContain('No page with this token');
});

test('pages are held to the named origins, and no other page may act as an agent', async () => {
  const { port } = await start({ origins: ['https://preview.test/'] });
  expect((await pageSocket(port, ANA.page)).status).toBe(101);
  for (const origin of ['https://other.test', 'null', null])
    expect((await pageSocket(port, ANA.page, origin)).status).toBe(403);
  expect((await initialize(port, ANA.agent, { origin: 'https://other.test' })).status).toBe(403);
});

test('pages and sessions are limited for each token, and a freed place is given again', async () => {
  const { port } = await start({ limits: { pages: 2, sessions: 2 } });
  const pages = await Promise.all([1, 2, 3].map(() => pageSocket(port, ANA.page)));
  expect(pages.map(({ status }) => status).sort()).toEqual([101, 101, 429]);
  // A request that is not `initialize` must not keep a place.
  for (let i = 0; i < 3; i++) expect((await post(port, ANA.agent, PING)).status).toBe(400);
  const sessions = await Promise.all([1, 2, 3].map(() => initialize(port, ANA.agent)));
  expect(sessions.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
  expect([(await pageSocket(port, BEN.page)).status, (await initialize(port, BEN.agent)).status]).toEqual([101, 200]);

  pages.find(({ status }) => status === 101)!.socket.close();
  await expect.poll(async () => (await pageSocket(port, ANA.page)).status, PATIENT).toBe(101);
  const headers = { authorization: `Bearer ${ANA.agent}`, ...sessions.find(({ status }) => status === 200)!.session };
  await fetch(`http://127.0.0.1:${port}/mcp`, { method: 'DELETE', headers });
  expect((await initialize(port, ANA.agent)).status).toBe(200);
});

test('calls are limited for each token across its sessions, in batches too', async () => {
  const { port, agent } = await start({ limits: { callsPerMinute: 5 } });
  const [ana, ben] = await Promise.all([agent(ANA.agent), agent(BEN.agent)]);
  const { session } = await initialize(port, ANA.agent);
  const batch = [1, 2, 3, 4, 5, 6, 7].map((id) => ({ ...PING, id }));
  expect((await (await post(port, ANA.agent, batch, session)).text()).match(/5 calls a minute/g)).toHaveLength(2);
  await expect(ana.text('stellar_describe')).rejects.toThrow('5 calls a minute');
  await ben.client.ping();

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  await ana.client.ping();
});

test('only so many calls run at once, and a cancel frees its place', async () => {
  const { agent, page } = await start({ limits: { callsAtOnce: 1 } });
  const [{ calls }, ana] = await Promise.all([page(ANA.page, 'Anas'), agent(ANA.agent)]);
  await expect.poll(() => ana.text('stellar_describe'), PATIENT).toContain('Anas');
  const controller = new AbortController();
  ana.text('stellar_call', { tool: 'hold' }, controller.signal).catch(() => undefined);
  await expect.poll(() => calls.at(-1).name, PATIENT).toBe('stellar_call');
  await expect(ana.client.ping()).rejects.toThrow('1 calls at once');
  controller.abort();
  await expect.poll(() => calls.at(-1).name, PATIENT).toBe('stellar_cancel');
  await ana.client.ping();
});

test('a call expires, and its page is told', async () => {
  const { agent, page } = await start({ limits: { callMs: 1_000 } });
  const [{ calls }, ana] = await Promise.all([page(ANA.page, 'Anas'), agent(ANA.agent)]);
  await expect.poll(() => ana.text('stellar_describe'), PATIENT).toContain('Anas');
  await expect(ana.text('stellar_call', { tool: 'hold' })).rejects.toThrow('took over 1000 ms');
  await expect
    .poll(() => calls.at(-1), PATIENT)
    .toMatchObject({ name: 'stellar_cancel', args: { id: calls.at(-2).id } });
});

test('an idle session expires, while one with a stream open lasts until its longest life', async () => {
  const { port, agent } = await start({ limits: { sessions: 2, sessionIdleMs: 500, sessionMs: 4_000 } });
  const streaming = await agent(ANA.agent);
  const idle = await initialize(port, ANA.agent);
  await expect.poll(async () => (await initialize(port, ANA.agent)).status, PATIENT).toBe(200);
  expect((await post(port, ANA.agent, PING, idle.session)).status).toBe(404);
  await streaming.client.ping();
  await expect.poll(() => streaming.client.ping().catch(String), { ...PATIENT, interval: 200 }).toMatch('has ended');
});

test('a silent or oversized page is dropped, and one that answers stays', async () => {
  const { port, agent, page } = await start({ limits: { pageSilenceMs: 1_000 } });
  await page(ANA.page, 'Anas');
  const [silent, oversized] = await Promise.all([pageSocket(port, ANA.page), page(BEN.page, 'Bens')]);
  oversized.socket.send('x'.repeat(16e6 + 1));
  await Promise.all([silent.closed, oversized.closed]);
  expect(await (await agent(ANA.agent)).text('stellar_snapshot')).toContain('I am Anas');
});

test('a token that expires loses what it has connected', async () => {
  const { port, page } = await start({ tokens: [{ ...ANA, expiresAt: new Date(Date.now() + 2_000) }, BEN] });
  const [{ closed, status }, { session }] = await Promise.all([page(ANA.page, 'Anas'), initialize(port, ANA.agent)]);
  expect(status).toBe(101);
  await closed;
  expect(await (await post(port, ANA.agent, PING, session)).text()).toContain('expired');
  expect([(await pageSocket(port, ANA.page)).status, (await pageSocket(port, BEN.page)).status]).toEqual([401, 101]);
});

test.each<[unknown, string]>([
  [undefined, 'needs tokens'],
  [{ tokens: [] }, 'needs tokens'],
  [{ tokens: ANA.agent }, 'needs tokens'],
  [{ tokens: [undefined] }, 'tokens[0]'],
  [{ tokens: [ANA, { agent: 'short', page: BEN.page }] }, 'tokens[1]'],
  [{ tokens: [ANA, { ...BEN, agent: ANA.page }] }, 'one token twice'],
  [{ tokens: [{ ...ANA, expiresAt: new Date('soon') }] }, 'expiresAt'],
  [{ tokens: [ANA], origins: ['https://*.test'] }, 'whole origins'],
  [{ tokens: [ANA], limits: { pages: 0 } }, 'limits.pages'],
  [{ tokens: [ANA], limits: { tabs: 1 } }, 'no limit "tabs"'],
])('the relay does not start with %j', (options, message) => {
  expect(() => createRelay(options as RelayOptions)).toThrow(message);
});
