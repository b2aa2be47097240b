import { text } from 'node:stream/consumers';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { expect, pageAgent, test, withoutRefs } from './page-agent.ts';

function collecting(route: string) {
  const bodies: unknown[] = [];
  const routes: Routes = {
    '/api/news': () => ({}),
    [route]: async (request) => (bodies.push(JSON.parse(await text(request))), { message: 'Saved it' }),
  };
  return { bodies, routes };
}

for (const zone of [false, true]) {
  test(`fills Angular's reactive and template forms ${zone ? 'with' : 'without'} zone.js`, async ({ page, serve }) => {
    const { bodies, routes } = collecting('POST /api/order');
    await page.goto((await serve('operate/angular-forms.ts', { zone, routes })).url);
    await page.getByLabel('Name').waitFor();
    const agent = pageAgent(page);
    const act = async (action: string, name: string, value?: string) => agent.act(action, await agent.ref(name), value);

    expect(await agent.refused('click', 'button')).toContain('is disabled');
    await act('click', '"Name"');
    expect(withoutRefs(await act('type', '"Note"', 'Ring twice'))).toMatch(/~ textbox "Name" invalid/);
    await act('type', '"Quantity"', '3');
    await act('select', '"Size"', 'Large');
    await act('check', '"Gift"');
    await act('check', '"Fast"');
    await act('type', '"Name"', 'Buyer');
    expect(await act('press', '"Name"', 'Enter')).toMatch(/POST \/api\/order \(200.* ← submit "Order" .*← agent/);
    expect(bodies).toEqual([
      { name: 'Buyer', note: 'Ring twice', quantity: 3, size: { label: 'Large' }, gift: true, speed: 'fast' },
    ]);

    await act('type', '"City"', 'Oslo');
    await act('press', '"City"', 'Enter');
    await expect(page.locator('#model')).toHaveText('{ "city": "Oslo", "entered": "Oslo" }');

    await act('check', '"Counter"');
    expect(await agent.text('stellar_call', { tool: 'set_count', args: { value: 4 } })).toBe('{"count":4}');
    await agent.text('stellar_call', { tool: 'bump' });
    await expect(page.locator('app-counter')).toContainText(zone ? 'Count 4, plain 1' : 'Count 4');
    await act('uncheck', '"Counter"');
    expect(await agent.text('stellar_page_tools')).toContain('no tools now');
  });
}

test("fills React's controlled inputs", async ({ page, serve }) => {
  const { bodies, routes } = collecting('POST /api/profile');
  await page.goto((await serve('operate/react-app.tsx', { routes })).url);
  await page.getByLabel('Name').waitFor();
  const agent = pageAgent(page);
  const act = async (action: string, name: string, value?: string) => agent.act(action, await agent.ref(name), value);

  expect(await act('type', '"Name"', 'Buyer')).toContain('name: "" → "Buyer"');
  expect(await act('type', '"Shout"', 'hey')).toContain('value="HEY"');
  expect(await act('type', '"Entry word"', 'open-sesame-1')).not.toContain('sesame');
  await act('select', '"Colour"', 'Green');
  expect(await act('check', '"News"')).toContain('GET /api/news (200');
  expect(await act('check', '"Stuck"')).toContain('The app left it unchecked.');
  expect(await act('hover', 'clickable "Toggle todos"')).toContain('+ text "Shows or hides the list"');
  const saved = await act('click', '"Save"');
  expect(saved).toContain('+ text "Saved it"');
  expect(saved).toContain('- text "Shows or hides the list"');
  expect(bodies).toEqual([{ name: 'Buyer', code: 'HEY', colour: 'green', news: true, word: 'open-sesame-1' }]);
});

test("React's hooks register once in StrictMode, call the latest handler and end with their component", async ({
  page,
  serve,
}) => {
  await page.goto((await serve('operate/react-app.tsx')).url);
  const agent = pageAgent(page);
  await expect.poll(() => agent.text('stellar_page_tools').catch(String)).toMatch(/^3 page tools/);
  const revision = () => page.evaluate(() => (window as any)[Symbol.for('stellar.recorder')].status().revision);
  const before = await revision();

  for (const todo of ['Wash', 'Dry']) {
    await agent.text('stellar_call', { tool: 'add_todo', args: { text: todo } });
    await expect(page.locator('#todos')).toContainText(todo);
  }
  expect(await agent.text('stellar_call', { tool: 'get_todos' })).toBe('["Wash","Dry"]');
  expect(await agent.text('stellar_call', { tool: 'todo_at', args: { index: 1 } })).toBe('Dry');
  expect(await agent.error('stellar_call', { tool: 'todo_at', args: { index: 2 } })).toContain(
    'index: is past the end',
  );
  expect(await agent.error('stellar_call', { tool: 'add_todo', args: { text: 1 } })).toContain('text: must be string');
  expect(await revision()).toBe(before);

  await agent.act('click', await agent.ref('Toggle todos'));
  expect(await agent.text('stellar_page_tools')).toContain('no tools now');
});
