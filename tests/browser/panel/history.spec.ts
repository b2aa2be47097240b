import { DEMO_SECRETS } from '../../support/demo.ts';
import { click, expect, inspect, test } from './panel.ts';

test('opened late on the demo, it explains a change from its click to its line', async ({ launch, demo }) => {
  const stellar = await launch({ host: false });
  const page = await stellar.open(demo.url);
  await demo.add(page, 'Mars globe');
  await demo.signIn(page);
  const ui = await inspect(stellar, page);
  const { panel, rows, lines, button } = ui;

  await test.step('the history gives a trigger, or the response', async () => {
    await expect(rows('History', 'addItem').first()).toHaveText(
      /\d\d:\d\d:\d\d\.\d{3} CartStore .*click: "Add Mars globe"/,
    );
    await rows('History', '← POST /api/cart (201)').click();
    await expect(lines('Diff', 'lines.0')).toHaveAccessibleName(/^added/);
    await expect(lines('Diff', 'outbox.0')).toHaveAccessibleName(/^removed/);
  });

  await test.step('Why? gives the whole chain', async () => {
    await ui.show('State');
    await expect(lines('State', /^.lines:/)).toHaveAccessibleName(/^changed within/);
    await ui.act(lines('State', 'price: 40'), 'Why?');
    await expect(panel.getByRole('region', { name: 'Why' })).toContainText(
      /lines\.0\.price: added 40.*cart\.store\.ts:\d+.*← POST \/api\/cart \(201, \d+ ms\) ← click "Add Mars globe"/,
    );
    await button('Close').click();
  });

  await test.step('computeds are read on request', async () => {
    await ui.show('Computeds');
    await expect(lines('Computeds', 'total')).toContainText('total: 40');
    await ui.show('State');
  });

  await test.step('a change and its request link to each other', async () => {
    await button(/^POST \/api\/cart/, ui.details).click();
    await expect(rows('Requests')).toHaveText([/POST \/api\/session/, /POST \/api\/cart/, /GET \/api\/products/]);
    await expect(lines('Response', 'Mars globe')).toBeVisible();
    await panel.getByRole('list', { name: 'Changes produced' }).getByRole('button').click();
    await expect(rows('History', '/api/cart')).toHaveAttribute('aria-selected', 'true');
  });

  await test.step('bodies and headers are sanitized', async () => {
    await ui.show('HTTP');
    await rows('Requests', '/api/session').click();
    await expect(lines('Response', /^accessToken/)).toContainText('[redacted]');
    await ui.show('Payload');
    await expect(lines('Payload', 'password')).toContainText('[redacted]');
    await ui.show('Headers');
    await expect(lines('Headers', /^content-type/i).first()).toContainText('application/json');
    await ui.show('History');
  });

  await test.step('Copy for AI covers one store or all, and no secret', async () => {
    const one = await ui.copied(() => button('Copy for AI').click(), 'Markdown');
    expect(one).toContain('Mars globe');
    expect(one).not.toContain('AccountStore');
    const all = await ui.copied(() => button('Copy all for AI').click(), 'Markdown');
    expect(all).toMatch(/CartStore[^]*POST \/api\/session/);
    expect(all).toContain('AccountStore');
    for (const secret of DEMO_SECRETS) expect(all).not.toContain(secret);
  });

  await test.step('time travel shows in the app itself', async () => {
    await rows('History', 'CartStore initial state').click();
    await button('Time travel').click();
    await expect(page.getByText('Mars globe Saved')).toBeHidden();
    await button('Return to present').click();
    await expect(page.getByText('Mars globe Saved')).toBeVisible();
    await expect(page.getByText('Signed in as')).toBeVisible();
    await rows('History', '← POST /api/cart (201)').click();
  });

  await test.step('the source link opens that line', async () => {
    const link = button(/^cart\.store\.ts:\d+$/, ui.details);
    const line = (await link.innerText()).split(':')[1];
    await link.click();
    await expect(ui.devtools.getByRole('tab', { name: /cart\.store\.ts/ })).toBeVisible();
    await expect(ui.devtools.getByText(`Line ${line}, Column 1`)).toBeVisible();
  });
});

test('any two entries compare by id, and keys and values can be searched and copied', async ({ ui }) => {
  const { page, panel, rows, lines, button } = ui;
  await page.evaluate(`{
    const list = addStore('Todos', { items: [{ id: 'a', title: 'Wash' }, { id: 'b', title: 'Cook' }], owner: 'cook' });
    list.set({ items: [{ id: 'c', title: 'Shop' }, ...list.get().items] });
    list.set({ items: list.get().items.map((item) => (item.id === 'b' ? { ...item, title: 'Bake' } : item)) });
    list.set({ items: list.get().items.filter((item) => item.id !== 'a') });
  }`);
  await click(page, 'Increment');
  await expect(rows('History')).toHaveCount(7);
  await rows('Stores', 'Todos').click();
  await expect(rows('History')).toHaveText([/Loaded/, /#0/, /#1/, /#2/, /#3/]);

  await rows('History', '#3').click();
  await button('Compare').click();
  await rows('History', '#0').click();
  await expect(panel.getByText('Comparing Todos #0 → Todos #3')).toBeVisible();
  const changes = lines('Diff', /^.items/);
  await expect(changes).toHaveCount(3);
  await expect(changes.filter({ hasText: 'title' })).toContainText('items.1.title: "Cook" → "Bake"id b');
  await button('End comparison').click();
  await rows('History', '#1').click({ modifiers: ['Shift'] });
  await expect(panel.getByText('Comparing Todos #0 → Todos #1')).toBeVisible();
  await expect(changes).toHaveCount(1);
  await button('Show current state').click();

  await panel.getByRole('searchbox', { name: 'Search history' }).fill('bake');
  await expect(rows('History')).toHaveText([/#2/]);
  await panel.getByRole('searchbox', { name: 'Search history' }).fill('no such thing');
  await button('Clear search').click();
  await ui.show('State');
  await panel.getByRole('searchbox', { name: 'Search state' }).fill('shop');
  await expect(lines('State')).toHaveText([/items/, /0/, /title: "Shop"/]);
  const title = lines('State').last();
  expect(await ui.copied(() => ui.act(title, 'Copy path'), 'path')).toBe('items.0.title');
  expect(await ui.copied(() => ui.act(title, 'Copy value'), 'value')).toBe('Shop');
  await panel.getByRole('searchbox', { name: 'Search state' }).fill('OWN');
  await expect(lines('State')).toHaveText([/owner: "cook"/]);
});

test('muting, pausing and clearing thin the history, and never what an agent reads', async ({
  stellar,
  agent,
  url,
}) => {
  const ui = await inspect(stellar, await stellar.open(url));
  const { page, panel, rows, lines, button } = ui;
  const agentReads = async (path: string) => agent.text('stellar_snapshot', { name: 'Counter', path });
  await agent.sees('Counter');

  await click(page, 'Tick');
  await rows('History', 'click: "Tick"').click();
  await button('Mute trigger').click();
  await page.evaluate(`for (let i = 0; i < 776; i++) document.querySelectorAll('button')[1].click()`);
  await click(page, 'Increment');
  await expect(rows('History')).toHaveText([/Loaded/, /initial state/, /Increment/]);
  await expect(lines('Diff')).toHaveText([/count: 0 → 1/]);
  expect(await agentReads('ticks')).toContain('777');

  await button('Pause').click();
  await page.evaluate(`counter.set({ count: 4242 })`);
  await expect(lines('Diff')).toHaveText([/count: 1 → 4242/]);
  expect(await agentReads('count')).toContain('4242');
  await button('Resume').click();
  await expect(rows('History').last()).toContainText('Gap: 1 event while paused');

  await button('Mute store').click();
  await expect(rows('History', 'Counter')).toHaveCount(0);
  await button('Unmute Counter').click();
  await expect(rows('History', 'Counter')).toHaveCount(2);

  await button('Clear').click();
  await expect(panel.getByText('No changes yet')).toBeVisible();
  expect(await agentReads('count')).toContain('4242');
  await click(page, 'Increment');
  await expect(rows('History')).toHaveText([/Increment/]);
  await rows('History').click();
  await expect(lines('Diff')).toHaveText([/count: 4242 → 4243/]);
});

test('the history is preserved across reloads unless that is turned off', async ({ ui }) => {
  const { page, panel, rows, button } = ui;
  await click(page, 'Increment');
  await expect(rows('History', 'Increment')).toHaveCount(1);
  await page.reload();
  await expect(rows('History')).toHaveText([/Loaded/, /initial/, /Increment/, /Loaded/, /initial/]);
  await rows('History', 'Increment').click();
  await expect(ui.lines('Diff')).toHaveText([/count: 0 → 1/]);
  await expect(button('Time travel')).toBeDisabled();

  await panel.getByRole('checkbox', { name: 'Preserve log' }).uncheck();
  await page.reload();
  await expect(rows('History')).toHaveText([/Loaded/, /initial/]);
  await panel.getByRole('checkbox', { name: 'Triggers' }).check();
  await click(page, 'Tick');
  await expect(rows('History', 'click: "Tick"')).toHaveCount(2);
});

test('requests can be filtered, also as their responses arrive', async ({ ui }) => {
  const { page, panel, rows } = ui;
  await ui.show('HTTP');
  await expect(panel.getByText('No requests yet')).toBeVisible();
  await panel.getByRole('checkbox', { name: 'Failed only' }).check();
  await page.evaluate(`void fetch('/status/500'); void fetch('/status/404')`);
  await expect(panel.getByText('No request matches')).toBeVisible();
  await page.evaluate(`void fetch('/status/200')`);
  await expect(rows('Requests')).toHaveText([/404 GET/, /500 GET/]);
  await panel.getByRole('checkbox', { name: 'Failed only' }).uncheck();
  await panel.getByRole('searchbox', { name: 'Filter requests' }).fill('get -404');
  await expect(rows('Requests')).toHaveText([/200 GET/, /500 GET/]);
});

test('Save snapshot writes .stellar/snapshot.json in the chosen folder, with no secret', async ({ ui }) => {
  await click(ui.page, 'Increment');
  await ui.page.evaluate(`addStore('Session', { token: 'made-up-secret', copy: 'made-up-secret' }); 0`);
  const [saving] = await Promise.all([ui.page.context().waitForEvent('page'), ui.button('Save snapshot').click()]);
  const choose = saving.getByRole('button', { name: 'Choose the project folder' });
  await choose.waitFor();
  // No test can work the system's own dialog, so the browser's private folder stands for the one chosen there.
  await saving.evaluate(
    `showDirectoryPicker = () => navigator.storage.getDirectory(); close = () => (document.title = 'closed'); 0`,
  );
  await choose.click();
  await expect(saving).toHaveTitle('closed');
  const written = await saving.evaluate(async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('.stellar');
    return JSON.parse(await (await (await folder.getFileHandle('snapshot.json')).getFile()).text());
  });
  expect(written.stores).toMatchObject([
    { name: 'Counter', history: [{ state: { count: 0 } }, { state: { count: 1 } }] },
    { name: 'Session', history: [{ state: { token: '[redacted]', copy: '[redacted]' } }] },
  ]);
  expect(JSON.stringify(written)).not.toContain('made-up-secret');
});
