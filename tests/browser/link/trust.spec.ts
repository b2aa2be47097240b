import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { createPeer } from '../../../core/protocol/peer.ts';
import { pack, readMessages } from '../../../native-host/system/wire.ts';
import { addFrame, chooseForOrigin, expect, hostIn, idsSeenBy, says, test, TEST_NAMES } from './link-test.ts';

test("an unshared origin's URL, title and data never reach the host, until the person shares it", async ({
  app,
  launch,
  agent,
  sandbox,
}) => {
  // The launcher is made to copy all that the browser sends to the host.
  const profile = join(sandbox.folder, 'profile');
  await sandbox.cli('install', '--user-data-dir', profile);
  const launcher = join(sandbox.env['STELLAR_HOME']!, 'host', 'stellar-devtools');
  const wire = join(sandbox.folder, 'wire');
  writeFileSync(`${launcher}-real`, readFileSync(launcher), { mode: 0o755 });
  writeFileSync(launcher, `#!/bin/sh\ntee -a '${wire}' | '${launcher}-real' "$@"\n`);

  const stellar = await launch({ profile, host: false, args: TEST_NAMES });
  const origin = `http://private.test:${app.port}`;
  const page = await stellar.open(`${origin}/?who=private-data&title=private-title`);
  await addFrame(page, `${app.url}/?who=inner`);
  await addFrame(await stellar.open(`${app.url}/?who=outer`), `${origin}/?who=private-data`);
  const { panel } = await stellar.openPanel(page);
  await panel.getByRole('button', { name: /\d+ agents?/ }).click();
  const share = panel.getByRole('group', { name: origin }).getByRole('checkbox', { name: 'Share with agents' });
  await expect(share).not.toBeChecked();

  await expect.poll(() => idsSeenBy(agent)).toHaveLength(2);
  for (const tab of await idsSeenBy(agent)) {
    await agent.text('stellar_recording', { tab, action: 'start' });
    await page.evaluate(() => link.set('Counter', { who: `private-${Math.random()}` }));
    await agent.text('stellar_recording', { tab, action: 'stop' });
    for (const name of ['stellar_snapshot', 'stellar_ai_context', 'stellar_events']) await agent.text(name, { tab });
  }
  await agent.client.listResources();
  expect(readFileSync(wire, 'utf8')).toContain('inner');
  expect(readFileSync(wire, 'utf8')).not.toContain('private');

  await share.click();
  await agent.sees('private-title');
  expect(await idsSeenBy(agent)).toHaveLength(4);
  await share.click();
  await expect.poll(() => idsSeenBy(agent)).toHaveLength(2);

  await test.step('nor as an earlier load of a tab that has gone on to localhost', async () => {
    await page.goto(`${app.url}/?who=later`);
    await agent.sees('who=later');
    for (const load of [0, 1, 2])
      expect((await agent.call('stellar_snapshot', { tab: 'who=later', load })).text).not.toContain('private');
  });
});

test('sharing is for one origin, and outlasts the browser', async ({ app, launch, agent }) => {
  const first = await launch({ args: TEST_NAMES });
  await chooseForOrigin(first, `http://shared.test:${app.port}`, { shared: true });
  await expect(chooseForOrigin(first, 'null', { shared: true })).rejects.toThrow('not an origin of its own');
  await first.close();

  const second = await launch({ args: TEST_NAMES, profile: first.profile });
  await second.open(`http://sub.shared.test:${app.port}`);
  await second.open(`http://shared.test:${app.port}`);
  await agent.sees('http://shared.test');
  expect(await idsSeenBy(agent)).toHaveLength(1);
});

test("the host's socket is its owner's alone, and offers no way to peek or time travel", async ({
  app,
  stellar,
  agent,
  sandbox,
}) => {
  const page = await stellar.open(app.url);
  await page.evaluate(() => link.store('Session', { password: 'made-up-password' }));
  await agent.sees('Session');
  const { address, secret } = hostIn(sandbox);
  expect([address, dirname(address)].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);

  function open() {
    const socket = connect(address);
    const peer = createPeer<any, any>((message) => socket.write(pack(JSON.stringify(message))), {});
    readMessages(socket, peer.receive);
    return { socket, peer };
  }
  const presence = { agents: 0, origins: [] };
  for (const method of ['hello', 'tool']) {
    const { socket, peer } = open();
    peer.tell(method, { secret: 'wrong', presence });
    await once(socket, 'close');
    expect(socket.bytesRead).toBe(0);
  }

  const { socket, peer } = open();
  const [{ tab }] = (await peer.ask('hello', { secret, presence })) as [{ tab: string }];
  const args = { instance: 'Session#1', path: ['password'] };
  for (const name of ['peek', 'restore', 'follow', 'page']) {
    await expect(peer.ask(name, args)).rejects.toThrow('Unknown method');
    const reply = await peer.ask('tool', { tab, frameId: 0, call: { name, args, maxChars: 1_000 } });
    expect(reply).toMatchObject({ isError: true });
  }
  socket.destroy();
  await says(agent, 'stellar_snapshot', { name: 'Session' }, 'password');
  expect(await agent.text('stellar_snapshot')).not.toContain('made-up-password');
});

test('the Redux script runs on loopback at once, and follows the choice for each origin', async ({ app, launch }) => {
  const stellar = await launch({ args: TEST_NAMES });
  const [local, other] = [app.url, `http://other.test:${app.port}`];
  const page = await stellar.context.newPage();
  await page.route('**/early', (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: '<script>found = "__REDUX_DEVTOOLS_EXTENSION__" in window</script>',
    }),
  );
  async function foundAt(...origins: string[]) {
    const found = [];
    for (const origin of origins) found.push(await page.goto(`${origin}/early`).then(() => page.evaluate('found')));
    return found;
  }
  expect(await foundAt(local, other)).toEqual([true, false]);
  await chooseForOrigin(stellar, local, { redux: false });
  await chooseForOrigin(stellar, other, { redux: true });
  expect(await foundAt(local, other, `http://127.0.0.1:${app.port}`)).toEqual([false, true, true]);
  await chooseForOrigin(stellar, local, { redux: true });
  await chooseForOrigin(stellar, other, { redux: false });
  expect(await foundAt(local, other)).toEqual([true, false]);
});
