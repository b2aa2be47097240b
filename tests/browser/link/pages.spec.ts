import { addFrame, expect, idsSeenBy, says, test } from './link-test.ts';

test('each tool names the step that is missing', async ({ app, launch, agent }) => {
  const { tools } = await agent.client.listTools();
  const required = { name: 'Counter', tool: 'any' } as Record<string, string>;
  const needPage = tools.map(({ name }) => name).filter((name) => name !== 'stellar_questions');
  async function expectAll(expected: string, names = needPage) {
    for (const { name, inputSchema } of tools.filter((tool) => names.includes(tool.name))) {
      // stellar_why takes a name or a target, so its schema requires neither.
      const args = (name === 'stellar_why' ? ['name'] : inputSchema.required)?.map((key) => [
        key,
        required[key] ?? (inputSchema.properties![key] as any).enum[0],
      ]);
      await says(agent, name, Object.fromEntries(args ?? []), expected);
    }
  }
  await expectAll('stellar-devtools install');
  await expectAll('--allow-app-questions', ['stellar_questions']);

  const page = await (await launch()).open(`${app.url}/?idle`);
  await expectAll('must call startStellar()');

  await page.evaluate(() =>
    postMessage({ source: 'stellar-devtools', protocol: 99 }, '*', [new MessageChannel().port2]),
  );
  await expectAll('protocol version 99');

  const running = await page.evaluateHandle(() => link.start());
  await expectAll(
    'withStellarDevtools',
    ['describe', 'snapshot', 'history', 'diff', 'why'].map((name) => `stellar_${name}`),
  );
  await expectAll('withAgentControl', ['stellar_ui', 'stellar_act', 'stellar_screenshot']);
  await expectAll('DevTools', ['stellar_selection']);

  await running.evaluate(({ stop }) => stop());
  await expectAll('must call startStellar()', ['stellar_describe']);
});

test('tabs and frames are all listed, and a reply says which one answered', async ({ app, stellar, agent }) => {
  const first = await stellar.open(`${app.url}/?who=top`);
  await addFrame(first, `http://127.0.0.1:${app.port}/?who=inner`);
  await first.frames()[1]!.evaluate(() => link.store('InnerOnly', { here: true }));
  await stellar.open(`${app.url}/?who=second`);
  await expect.poll(() => idsSeenBy(agent)).toHaveLength(3);
  await agent.sees('InnerOnly');
  const [second, top, inner] = await idsSeenBy(agent);
  expect(inner).toMatch(new RegExp(`^${top}\\.\\d+$`));

  const counter = (tab?: string) => agent.text('stellar_snapshot', { name: 'Counter', tab });
  expect(await counter()).toMatch(new RegExp(`"second"[^]*From tab ${second} .*${top} .*${inner} `));
  expect(await counter(top)).toContain('"top"');
  expect(await counter(inner)).toContain('"inner"');
  expect(await agent.text('stellar_snapshot', { name: 'InnerOnly', tab: top })).toContain(`From tab ${inner}`);
  await first.evaluate(() => Array.from({ length: 100 }, (_, i) => link.store(`Extra${i}`, {})));
  await says(agent, 'stellar_describe', { tab: top, maxChars: 2_000 }, 'Extra0');
  const cursor = /cursor: "(.*?)"/.exec(await agent.text('stellar_describe', { tab: top, maxChars: 2_000 }))![1];
  const rest = await agent.text('stellar_describe', { tab: top, cursor });
  expect([rest.includes('Extra99'), rest.includes('Extra0'), rest.includes(inner!)]).toEqual([true, false, false]);
  await expect(counter('t0')).rejects.toThrow(new RegExp(`No tab "t0".*${second}`));
  await expect(counter('localhost')).rejects.toThrow('fits 2 tabs');

  await first.bringToFront();
  await expect(async () => {
    await first.keyboard.press('Shift');
    expect(await counter()).toContain('"top"');
  }).toPass();
});

test('a page paused at a breakpoint says so, beside the pages that answer', async ({ app, stellar, agent }) => {
  const page = await stellar.open(`${app.url}/?who=paused&control`);
  await stellar.open(`http://127.0.0.1:${app.port}/?who=running`);
  await expect.poll(() => idsSeenBy(agent)).toHaveLength(2);
  const session = await stellar.context.newCDPSession(page);
  await session.send('Debugger.enable');
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  await page.evaluate(() => {
    document.body.innerHTML = '<button onclick="link.tick()">Add</button>';
    setTimeout('debugger');
  });
  await paused;

  const [described, ...refused] = await Promise.all([
    agent.text('stellar_describe'),
    agent.call('stellar_snapshot', { tab: 'who=paused' }),
    agent.call('stellar_act', { tab: 'who=paused', action: 'click', target: 'button' }),
  ]);
  for (const reply of refused)
    expect(reply).toMatchObject({ isError: true, text: expect.stringContaining('breakpoint') });
  expect(described).toContain('breakpoint');
  expect(described).toMatch(/who=running.*\n[^#]*Counter/);

  await session.send('Debugger.resume');
  expect(await agent.text('stellar_snapshot', { tab: 'who=paused' })).toContain('"paused"');
  expect(await page.evaluate(() => link.count)).toBe(0);
});

test('a page with no recorder opens no connection to the worker', async ({ app, stellar, agent }) => {
  const worker = await stellar.worker();
  await worker.evaluate(() => {
    const urls: unknown[] = ((globalThis as any).connected = []);
    chrome.runtime.onConnect.addListener(({ sender }) => urls.push(sender?.url));
  });
  const page = await stellar.open(`${app.url}/?idle`);
  await page.evaluate(() => {
    for (const junk of [null, 'x', { source: 'stellar-devtools' }]) postMessage(junk, '*');
    postMessage({ source: 'other' }, '*', [new MessageChannel().port2]);
  });
  await expect.poll(() => page.evaluate(() => link.heard.length)).toBe(4);
  await stellar.open(`${app.url}/`);
  await agent.sees('Counter');
  expect(await worker.evaluate(() => (globalThis as any).connected)).toEqual([`${app.url}/`]);
});
