import { expect, idsSeenBy, says, test } from './link-test.ts';

const REGISTER = `calls = []; link.stellar.registerTool({
  name: 'hold', description: 'Never answers.',
  handler: (_, { signal }) => new Promise(() => calls.push(signal)),
}); 0`;

for (const way of ['extension', 'bridge']) {
  test(`over the ${way}, a cancel fires the signal of that call alone`, async ({ app, launch, browser, agent }) => {
    const page = await (way === 'extension' ? (await launch()).context : browser).newPage();
    await page.goto(way === 'extension' ? app.url : `${app.url}/?bridge=localhost:${agent.bridgePort}`);
    await page.evaluate(REGISTER);
    await says(agent, 'stellar_page_tools', {}, 'hold');
    const aborted = () => page.evaluate<boolean[]>('calls.map(({ aborted }) => aborted)');

    const controllers = [new AbortController(), new AbortController()];
    for (const [i, { signal }] of controllers.entries()) {
      const call = { name: 'stellar_call', arguments: { tool: 'hold', timeoutMs: 30_000 } };
      agent.client.callTool(call, undefined, { signal }).catch(() => undefined);
      await expect.poll(aborted).toHaveLength(i + 1);
    }
    controllers[1]!.abort();
    await expect.poll(aborted).toEqual([false, true]);
    await page.close();
  });
}

test('a call whose cancel came first is not run', async ({ app, page }) => {
  await page.goto(app.url);
  await page.evaluate(REGISTER);
  const reply = await page.evaluate(async () => {
    const { tool } = (window as any)[Symbol.for('stellar.recorder')].methods;
    await tool({ name: 'stellar_cancel', args: { id: '7' }, maxChars: 100 });
    return tool({ name: 'stellar_call', args: { tool: 'hold' }, maxChars: 100, id: '7' });
  });
  expect(reply).toMatchObject({ isError: true, text: expect.stringContaining('cancelled') });
  expect(await page.evaluate('calls')).toEqual([]);
});

test('what does not exist is a protocol error, and bad arguments are a result', async ({ app, page, agent }) => {
  const read = (uri: string) => agent.client.readResource({ uri });
  await expect(read('app://none')).rejects.toMatchObject({ code: -32002 });
  await page.goto(`${app.url}/?bridge=localhost:${agent.bridgePort}`);
  await agent.sees('Counter');
  const [tab] = await idsSeenBy(agent);

  expect(JSON.stringify(await read(`stellar://${tab}/store/Counter`))).toContain('nobody');
  for (const uri of [
    'app://none',
    'stellar://none/store/Counter',
    ...['store/None', 'store/', 'store/%E0%A4', 'recording/none', 'page/none', 'other/Counter'].map(
      (rest) => `stellar://${tab}/${rest}`,
    ),
  ])
    await expect(read(uri), uri).rejects.toMatchObject({ code: -32002, data: { uri } });
  await expect(agent.call('stellar_wy')).rejects.toMatchObject({
    code: -32602,
    message: expect.stringContaining('Known: stellar_describe'),
  });
  await expect(agent.client.getPrompt({ name: 'none' })).rejects.toMatchObject({ code: -32602 });
  expect(await agent.call('stellar_history', { n: 'many' })).toMatchObject({ isError: true });
});
