import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { WebSocket } from 'ws';
import { freePort } from '../../support/agent.ts';
import { callInFlight, expect, expectEveryCount, hubsIn, idsSeenBy, says, test, TEST_NAMES } from './link-test.ts';

/** The HTTP status with which the bridge answers a WebSocket. */
function statusOf(url: string, headers: Record<string, string>) {
  const socket = new WebSocket(url, { headers });
  return new Promise((resolve) => {
    socket.on('open', () => resolve(101)).on('error', ({ message }) => resolve(Number(/\d{3}$/.exec(message)?.[0])));
  }).finally(() => socket.terminate());
}

test('with no extension, every agent reaches the page, and another takes over a dead holder', async ({
  app,
  page,
  connect,
  sandbox,
}) => {
  const bridgePort = await freePort();
  await page.goto(`${app.url}/?bridge=localhost:${bridgePort}`);
  await page.evaluate(() => link.startCounting());
  const holder = await connect({ bridgePort });
  await holder.sees('Counter');
  const [heir, other] = await Promise.all([connect({ bridgePort }), connect()]);
  await other.sees('over the bridge');
  const ids = await idsSeenBy(other);

  const { result } = await callInFlight(page, other);
  process.kill(holder.pid, 'SIGKILL');
  expect(await result).toMatchObject({ isError: true, text: expect.stringContaining('held the bridge ended') });
  await other.sees('Counter');
  expect(await idsSeenBy(other)).toEqual(ids);
  await expect(() =>
    expect(new Set(hubsIn(sandbox).map(({ pid }) => pid))).toEqual(new Set([heir.pid, other.pid])),
  ).toPass();
  await expectEveryCount(page, other);
  await expectEveryCount(page, heir);

  expect(await page.evaluate(() => (window as any).__stellarDevtools.http())).toEqual([]);
  expect(await heir.text('stellar_events')).not.toContain('__stellar');
  await says(heir, 'stellar_screenshot', {}, 'needs the Stellar extension');
});

test('a page that is reachable both ways is listed once, and another origin needs --allow-origin', async ({
  app,
  launch,
  connect,
}) => {
  const agent = await connect();
  const stellar = await launch({ args: TEST_NAMES });
  const bridge = `bridge=localhost:${agent.bridgePort}`;
  const page = await stellar.context.newPage();
  const greeted = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framesent'));
  await page.goto(`${app.url}/?${bridge}`);
  await greeted;

  const origin = `http://staging.test:${app.port}`;
  await stellar.open(`${origin}/?${bridge}`);
  const allowing = await connect({ bridgePort: agent.bridgePort, args: ['--allow-origin', `${origin}/`] });
  await agent.sees(origin);
  expect(await idsSeenBy(agent)).toHaveLength(2);
  await allowing.close();
  await expect.poll(() => idsSeenBy(agent)).toHaveLength(1);
  expect(await agent.text('stellar_describe')).not.toContain('over the bridge');
});

test('the bridge refuses a foreign Origin or Host', async ({ agent }) => {
  const url = `ws://127.0.0.1:${agent.bridgePort}/__stellar`;
  const origin = 'http://localhost:4200';
  await expect.poll(() => statusOf(url, { origin })).toBe(101);
  for (const foreign of ['https://shop.test', 'http://localhost.shop.test', 'null'])
    expect(await statusOf(url, { origin: foreign })).toBe(403);
  expect(await statusOf(url, {})).toBe(403);
  expect(await statusOf(url, { origin, host: `shop.test:${agent.bridgePort}` })).toBe(403);
  expect(await statusOf(`${url}/other`, { origin })).toBe(404);
  if (Object.values(networkInterfaces()).some((addresses) => addresses?.some(({ address }) => address === '::1')))
    await expect.poll(() => statusOf(url.replace('127.0.0.1', '[::1]'), { origin })).toBe(101);
});

test("a page's words are bounded, and it cannot take the place of another origin's", async ({
  app,
  stellar,
  agent,
}) => {
  const page = await stellar.open(`${app.url}/?who=real`);
  await agent.sees('Counter');
  const status = await page.evaluate(() => (window as any)[Symbol.for('stellar.recorder')].status());

  const origin = 'http://other.localhost';
  const socket = new WebSocket(`ws://127.0.0.1:${agent.bridgePort}/__stellar`, { origin });
  await once(socket, 'open');
  let result: unknown = { text: 'x'.repeat(1e6), image: { base64: 'AAAA', mimeType: 'image/png' } };
  socket.on('message', (data) => socket.send(JSON.stringify({ id: JSON.parse(String(data)).id, result })));
  for (const junk of ['{', 'null', '{"method":"status"}', '{"method":"constructor"}']) socket.send(junk);
  socket.send(JSON.stringify({ method: 'status', params: status }));

  await agent.sees(origin);
  expect(await idsSeenBy(agent)).toHaveLength(2);
  expect(await agent.text('stellar_snapshot', { tab: app.url })).toContain('"real"');
  const reply = await agent.call('stellar_snapshot', { tab: origin });
  expect(reply.content).toHaveLength(1);
  expect(reply.text.length).toBeLessThanOrEqual(20_000);
  result = { text: 7 };
  await says(agent, 'stellar_snapshot', { tab: origin }, 'cannot read');
  socket.terminate();
});

test('a port that another program holds is named, and taken once it is free', async ({ app, connect }) => {
  const agent = await connect({ bridgePort: app.port });
  await says(agent, 'stellar_describe', {}, `another program holds port ${app.port}`);
  await app.close();
  await expect.poll(() => statusOf(`ws://127.0.0.1:${app.port}/__stellar`, { origin: app.url })).toBe(101);
  expect((await agent.call('stellar_describe')).text).not.toContain('holds port');
});

test('the bridge waits and answers beneath zone.js, and ends with the recorder', async ({ serve, page, connect }) => {
  const [app, bridgePort] = await Promise.all([serve('link/app.ts', { zone: true }), freePort()]);
  await page.goto(`${app.url}/?idle&bridge=localhost:${bridgePort}`);
  const knocked = page.waitForEvent('requestfailed', (request) => request.resourceType() === 'image');
  const watched = await page.evaluateHandle(() => {
    const tasks: string[] = [];
    const onScheduleTask = (delegate: any, _: unknown, zone: unknown, task: any) => {
      tasks.push(task.source);
      return delegate.scheduleTask(zone, task);
    };
    const zone = (window as any).Zone.current.fork({ name: 'app', onScheduleTask });
    const running = zone.run(() => link.start());
    zone.run(() => setTimeout(() => link.store('Counter', { count: 0 })));
    return { tasks, running };
  });
  await knocked;
  const agent = await connect({ bridgePort });
  await agent.sees('Counter');
  expect(await watched.evaluate(({ tasks }) => tasks)).toEqual(['setTimeout']);

  await watched.evaluate(({ running }) => running.stop());
  await says(agent, 'stellar_describe', {}, 'No browser is connected');
});
