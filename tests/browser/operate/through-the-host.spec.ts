import { SAMPLE_SIGN_IN } from '../../../examples/shop/model.ts';
import { DEMO_SECRETS } from '../../support/demo.ts';
import { expect, test } from '../../support/test.ts';
import { refOf } from './page-agent.ts';

test('an agent signs in, searches and adds to the cart, and sees the 500 that its click caused', async ({
  demo,
  stellar,
  agent,
}) => {
  await stellar.open(demo.url);
  await agent.sees('CartStore');
  const said: string[] = [];
  const call = async (name: string, args: object) => (said.push(await agent.text(name, { ...args })), said.at(-1)!);
  const act = async (action: string, control: string, value?: string) => {
    const target = refOf(await call('stellar_ui', { query: control }), control);
    return call('stellar_act', { action, target, value, timeoutMs: 30_000 });
  };

  await act('clear', 'textbox "Email"');
  await act('type', 'textbox "Email"', SAMPLE_SIGN_IN.email);
  await act('type', 'textbox "Password"', 'not-the-right-one');
  expect(await act('press', 'textbox "Password"', 'Enter')).toMatch(/POST \/api\/\S+ \(401/);
  await act('type', 'textbox "Password"', SAMPLE_SIGN_IN.password);
  expect(await act('click', 'button "Sign in"')).toMatch(
    /POST \/api\/\S+ \(200[^]*AccountStore[^]*\+ text "Signed in as/,
  );

  const search = await act('type', 'searchbox "Search products"', 'globe');
  expect(search).toMatch(/GET \/api\/\S+=globe \(200[^]*SearchStore[^]*- button "Add Moon lamp"/);
  expect(await act('click', 'button "Add Mars globe"')).toMatch(/POST \/api\/cart \(201[^]*CartStore.* in addItem/);

  await act('check', 'checkbox "Make saves fail with a 500"');
  const failed = await act('click', 'button "Add Jupiter globe"');
  expect(failed).toMatch(/POST \/api\/cart\S* \(500, \d+ ms\).* ← click "Add Jupiter globe" ← agent/);
  expect(failed).toContain('+ button "Retry Jupiter globe"');
  expect(await act('click', 'link "Reviews of Mars globe"')).toContain('+ combobox "Show"');

  expect(await call('stellar_events', { type: 'agent' })).toContain('Add Jupiter globe');
  for (const secret of [...DEMO_SECRETS, 'not-the-right-one']) expect(said.join()).not.toContain(secret);
});

test('an app that did not opt in refuses each tool, and names the step', async ({ serve, stellar, agent }) => {
  const { url } = await serve('operate/plain.ts', { body: '<button onclick="window.clicked = true">Go</button>' });
  const page = await stellar.open(`${url}?features=http`);
  await agent.sees('Plain');
  for (const [name, args, step] of [
    ['stellar_ui', {}, 'withAgentControl'],
    ['stellar_act', { action: 'click', target: 'button' }, 'withAgentControl'],
    ['stellar_page_tools', {}, 'registerTool'],
    ['stellar_call', { tool: 'any' }, 'registerTool'],
    ['stellar_screenshot', {}, 'screenshots'],
  ] as const) {
    expect(await agent.call(name, args)).toMatchObject({ isError: true, text: expect.stringContaining(step) });
  }
  expect(await page.evaluate(() => 'clicked' in window)).toBe(false);
});

test('page tools are per tab and take 2 MB, and resources and prompts are in the MCP lists', async ({
  serve,
  stellar,
  agent,
}) => {
  const { url } = await serve('operate/plain.ts');
  const [left, right] = [await stellar.open(`${url}?left`), await stellar.open(`${url}?right`)];
  for (const page of [left, right])
    await page.evaluate(`stellar.registerTool({ name: 'measure', description: 'Counts letters.',
      inputSchema: z.object({ text: z.string() }), handler: ({ text }) => location.search + text.length }); 0`);
  const measure = (tab: string, text: string) => agent.call('stellar_call', { tab, tool: 'measure', args: { text } });
  for (const tab of ['?left', '?right'])
    await expect.poll(async () => (await measure(tab, 'a')).text).toContain(`${tab}1`);
  expect((await measure('?left', 'é '.repeat(1_000_000))).text).toContain('?left2000000');

  const notices: string[] = [];
  agent.client.fallbackNotificationHandler = async ({ method }) => void notices.push(method);
  await left.evaluate(`ends = [
    stellar.registerResource({ uri: 'app://flags', name: 'Flags', mimeType: 'application/json', handler: () => ({ beta: true, apiKey: 'first-hush' }) }),
    stellar.registerPrompt({ name: 'check', arguments: [{ name: 'id', required: true }], handler: ({ id }) => 'Check order ' + id }),
  ]; 0`);
  await expect.poll(() => notices).toContain('notifications/prompts/list_changed');
  const uris = async () => (await agent.client.listResources()).resources.map(({ uri }) => uri);
  expect(await uris()).toContain('app://flags');
  expect((await agent.client.readResource({ uri: 'app://flags' })).contents).toMatchObject([
    { mimeType: 'application/json', text: '{"beta":true,"apiKey":"[redacted]"}' },
  ]);
  expect((await agent.client.listPrompts()).prompts).toMatchObject([{ name: 'check' }]);
  expect((await agent.client.getPrompt({ name: 'check', arguments: { id: '7' } })).messages).toEqual([
    { role: 'user', content: { type: 'text', text: 'Check order 7' } },
  ]);
  await expect(agent.client.getPrompt({ name: 'check' })).rejects.toThrow('needs "id"');
  await left.evaluate('ends.forEach((end) => end())');
  expect(await uris()).not.toContain('app://flags');
});

test('an act works in a tab without the focus, and one that leaves the page says so', async ({
  serve,
  stellar,
  agent,
}) => {
  const body = `<input onfocus="set({ focus: 1 })" onblur="set({ blur: 1 })"><button>Stay</button><a href="/?next">Next</a>`;
  const page = await stellar.open((await serve('operate/plain.ts', { body })).url);
  // Playwright makes every page believe that it has the focus.
  const session = await stellar.context.newCDPSession(page);
  await session.send('Emulation.setFocusEmulationEnabled', { enabled: true });
  await session.send('Emulation.setFocusEmulationEnabled', { enabled: false });
  await stellar.open('about:blank');
  await agent.sees('Plain');
  expect(await page.evaluate(() => document.hasFocus())).toBe(false);

  expect(await agent.text('stellar_act', { action: 'type', target: 'input', value: 'x' })).toContain('focus: added 1');
  expect(await agent.text('stellar_act', { action: 'click', target: 'button' })).toContain('blur: added 1');
  expect(await agent.text('stellar_act', { action: 'click', target: 'a' })).toContain('loading another document');
  await page.waitForURL(/next/);
});

test('an act whose page goes before it can reply is no error', async ({ serve, stellar, agent }) => {
  const body = `<button onclick="fetch('/never')">Wait</button>`;
  let resolve!: () => void;
  const asked = new Promise<void>((done) => (resolve = done));
  const page = await stellar.open(
    (await serve('operate/plain.ts', { body, routes: { '/never': () => resolve() } })).url,
  );
  await agent.sees('Plain');
  const reply = agent.text('stellar_act', { action: 'click', target: 'button', timeoutMs: 30_000 });
  await asked;
  await page.close();
  expect(await reply).toContain('The act was sent');
});
