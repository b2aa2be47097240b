import type { Page } from '@playwright/test';
import { expect, test } from './page-agent.ts';

const REGISTER = `end = stellar.registerTool({
  name: 'greet', description: 'Greets.', inputSchema: z.object({ who: z.string() }),
  handler: ({ who }) => ({ greeting: 'Hello ' + who, accessToken: 'first-hush' }),
}); set({ password: 'second-hush', count: 3 })`;

const names = (page: Page) =>
  page.evaluate<string[]>('document.modelContext.getTools().then((tools) => tools.map(({ name }) => name))');

const execute = async (page: Page, name: string, args: object) =>
  JSON.parse(
    await page.evaluate(`document.modelContext.getTools().then((tools) =>
      document.modelContext.executeTool(tools.find(({ name }) => name === '${name}'), ${JSON.stringify(args)}))`),
  );

const DISCOVER = `group = undefined;
  dispatchEvent(Object.assign(new Event('devtoolstooldiscovery'), { respondWith: (given) => (group = given) }));
  group?.tools.map(({ name }) => name)`;

test("Chromium's own document.modelContext lists and runs page tools and read tools", async ({ launch, serve }) => {
  const browser = await launch({ host: false, args: ['--enable-features=WebMCP'] });
  const page = await browser.open(`${(await serve('operate/plain.ts')).url}?features=http`);
  expect(await names(page)).toEqual([]);
  await page.evaluate(REGISTER);
  await expect.poll(() => names(page)).toEqual(expect.arrayContaining(['greet', 'stellar_snapshot', 'stellar_why']));
  expect(await names(page)).not.toContain('stellar_act');

  const replies = [
    await execute(page, 'greet', { who: 'you' }),
    await execute(page, 'stellar_snapshot', { name: 'Plain' }),
  ];
  expect(replies.map(({ content }) => content[0].text)).toEqual(
    [/Hello you/, /"count": ?3/].map((form) => expect.stringMatching(form)),
  );
  expect(JSON.stringify(replies)).not.toContain('hush');
  expect(await execute(page, 'greet', { who: 1 })).toMatchObject({ isError: true });

  await page.evaluate('end()');
  await expect.poll(() => names(page)).not.toContain('greet');
  await page.evaluate('running.stop()');
  await expect.poll(() => names(page)).toEqual([]);
});

test('devtoolstooldiscovery is answered with the same tools', async ({ show, page }) => {
  await show('<button>Go</button>');
  await page.evaluate(REGISTER);
  expect(await page.evaluate(DISCOVER)).toEqual(expect.arrayContaining(['greet', 'stellar_history', 'stellar_ui']));
  const run = (name: string, args: object) =>
    page.evaluate<string>(`group.tools.find(({ name }) => name === '${name}').execute(${JSON.stringify(args)})`);
  expect(await run('greet', { who: 'you' })).toBe('{"greeting":"Hello you","accessToken":"[redacted]"}');
  expect(await run('stellar_ui', {})).toContain('button "Go"');
  await expect(run('greet', {})).rejects.toThrow('was not run');
});

test('beyond loopback, tools are offered only on an origin that the app names', async ({ serve, page }) => {
  const { url } = await serve('operate/plain.ts');
  await page.route('http://app.test/**', async (route) =>
    route.fulfill({ response: await route.fetch({ url: new URL(new URL(route.request().url()).pathname, url).href }) }),
  );
  await page.goto('http://app.test/');
  await page.evaluate(REGISTER);
  expect(await page.evaluate(DISCOVER)).toBeUndefined();
  await page.goto('http://app.test/?features=webmcp');
  expect(await page.evaluate(DISCOVER)).toContain('stellar_snapshot');
});
