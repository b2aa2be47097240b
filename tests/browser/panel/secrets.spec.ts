import { click, expect, inspect, test } from './panel.ts';

const SECRET = 'first-made-up-secret';
const LATER_SECRET = 'second-made-up-secret';

test('Peek reveals one redacted field, and nothing else gets it', async ({ stellar, agent, url }) => {
  const ui = await inspect(stellar, await stellar.open(url));
  const { page, panel, lines, button } = ui;
  await page.evaluate(`window.heard = []; addEventListener('message', ({ data }) => heard.push(JSON.stringify(data)))`);
  await button('Record').click();
  await expect(button('Stop')).toBeVisible();
  await page.evaluate(`addStore('Session', { token: '${SECRET}', user: 'buyer', essay: 'long '.repeat(40_000) }); 0`);
  await ui.rows('Stores', 'Session').click();
  await ui.show('State');
  for (const key of ['user', 'essay']) {
    await lines('State', key).hover();
    await expect(button('Why?', lines('State', key))).toBeVisible();
    await expect(button('Peek')).toHaveCount(0);
  }

  await lines('State', 'token').click();
  await expect(panel.getByRole('region', { name: 'Why it is redacted' })).toHaveText(
    /its name is a secret's.*sanitize: \{ token: 'kept' \}/,
  );
  expect(await panel.content()).not.toContain(SECRET);

  await ui.act(lines('State', 'token'), 'Peek');
  const peek = panel.getByRole('region', { name: 'Unsanitized value' });
  await expect(peek).toContainText(new RegExp(`Unsanitized.*${SECRET}`));
  await agent.sees('Session');
  const outputs = [
    await ui.copied(() => ui.act(lines('State', 'token'), 'Copy value'), 'value'),
    await ui.copied(() => button('Copy for AI').click(), 'Markdown'),
    await agent.text('stellar_snapshot', { name: 'Session', path: 'token' }),
  ];
  await lines('State', 'user').click();
  await expect(peek).toHaveCount(0);
  await button('Stop').click();
  outputs.push((await ui.exported()).text, await panel.content());
  outputs.push(await panel.evaluate('JSON.stringify(localStorage)'), await page.evaluate('heard.join()'));
  expect(outputs[0]).toBe('[redacted]');
  for (const output of outputs) expect(output).not.toContain(SECRET);
});

test('time travel moves every store, keeps live secrets, and comes back', async ({ ui }) => {
  const { page, panel, rows, button } = ui;
  const app = () => page.evaluate('({ ...session.get(), count: counter.get().count })');
  await page.evaluate(
    `window.session = addStore('Session', { token: '${SECRET}', user: 'guest' }); addStore('Fixed', {}, false); 0`,
  );
  await click(page, 'Increment');
  await page.evaluate(`session.set({ token: '${LATER_SECRET}', user: 'buyer' }); counter.set({ count: 5 })`);

  await rows('History', 'Fixed').click();
  await expect(button('Time travel')).toBeDisabled();
  await rows('History', 'click: "Increment"').click();
  await button('Time travel').click();
  await expect.poll(app).toEqual({ token: LATER_SECRET, user: 'guest', count: 1 });
  await expect(rows('History', 'time travel by Stellar')).toHaveCount(2);
  await expect(panel.getByRole('alert')).toContainText('The app was put back');

  await rows('History', 'Counter initial state').click();
  await button('Time travel').click();
  await expect.poll(app).toMatchObject({ count: 0 });
  await button('Return to present').click();
  await expect.poll(app).toEqual({ token: LATER_SECRET, user: 'buyer', count: 5 });
  await expect(panel.getByRole('alert')).toHaveCount(0);
});

test('the banner of time travel names what stayed', async ({ ui }) => {
  const { page, panel, rows, button } = ui;
  await page.evaluate(`{
    class Money { #cents; constructor(cents) { this.#cents = cents; this.text = String(cents); } cents() { return this.#cents; } }
    const [fixed, cart] = [addStore('Fixed', { n: 0 }, false), addStore('Cart', { total: new Money(1), n: 0 })];
    fixed.set({ n: 1 });
    cart.set({ total: new Money(2), n: 1 });
  } 0`);
  await rows('History', 'Cart initial state').click();
  await button('Time travel').click();
  await expect(panel.getByRole('alert')).toContainText('Not put back: Fixed, Cart.total.');
});

test('a later panel can undo a jump that an earlier one made', async ({ launch, url }) => {
  const stellar = await launch({ host: false });
  const page = await stellar.open(url);
  await click(page, 'Increment');
  const first = await inspect(stellar, page);
  await first.rows('History', 'initial state').click();
  await first.button('Time travel').click();
  await expect.poll(() => page.evaluate('counter.get().count')).toBe(0);
  await first.devtools.close();

  const second = await inspect(stellar, page);
  await second.rows('History', 'time travel by Stellar').click();
  await second.button('Undo time travel').click();
  await expect.poll(() => page.evaluate('counter.get().count')).toBe(1);
});

test('a banner says when values are unsanitized or left out', async ({ ui, url }) => {
  await ui.page.goto(`${url}/?structure`);
  await expect(ui.panel.getByText('Structure only.')).toBeVisible();
  // The banner comes with the page's first word, before the panel has read its history.
  await expect(ui.rows('History', 'Loaded')).toHaveCount(2);
  await ui.page.goto(`${url}/?raw`);
  await expect(ui.panel.getByRole('alert')).toContainText('Unsanitized.');
  await ui.record(() => click(ui.page, 'Increment'));
  await ui.page.goto(url);
  await ui.show('History');
  await expect(ui.rows('History', 'Loaded')).toHaveCount(4);
  await expect(ui.panel.getByRole('alert')).toContainText('Unsanitized.');
  await ui.button('Clear').click();
  await expect(ui.panel.getByRole('alert')).toHaveCount(0);
  await ui.show('Recordings');
  await expect(ui.panel.getByRole('alert')).toContainText('Unsanitized.');
});

test('agents get nothing of an origin until it is shared, not even its recordings', async ({ launch, agent, url }) => {
  const stellar = await launch({ args: ['--host-resolver-rules=MAP staging.example.com 127.0.0.1'] });
  const staging = url.replace('localhost', 'staging.example.com');
  const ui = await inspect(stellar, await stellar.open(staging));
  const { page, panel, button } = ui;
  await ui.record(() => page.evaluate(`counter.set({ place: 'only-on-staging' })`));
  await panel.getByRole('textbox', { name: 'Recording name' }).fill('staging run');
  await button('1 agent, not shared').click();
  expect((await agent.call('stellar_describe')).text).not.toContain('Counter');

  await page.goto(url);
  await agent.sees('Counter');
  const replies = await Promise.all([
    agent.call('stellar_recording', { action: 'list' }),
    agent.call('stellar_recording', { action: 'get' }),
    agent.call('stellar_history', { name: 'Counter' }),
    agent.call('stellar_why', { name: 'Counter', path: 'place' }),
  ]);
  for (const { text } of replies) expect(text).not.toContain('staging');

  await page.goto(staging);
  const switches = panel.getByRole('group', { name: new URL(staging).origin });
  for (const name of ['Share with agents', 'Allow screenshots', 'Answer the Redux DevTools protocol']) {
    await expect(switches.getByRole('checkbox', { name })).not.toBeChecked();
    await switches.getByRole('checkbox', { name }).click();
    await expect(switches.getByRole('checkbox', { name })).toBeChecked();
  }
  await agent.sees('staging.example.com');
  expect(await agent.text('stellar_recording', { action: 'get', name: 'staging run' })).toContain('only-on-staging');

  await ui.show('History');
  await ui.rows('History', 'place').click();
  await panel.getByRole('textbox', { name: 'Question for the agent' }).fill('Where is this from?');
  await button('Ask about entry').click();
  await expect(panel.getByText('Your agent can now read')).toBeVisible();
  expect(await agent.text('stellar_selection')).toMatch(/Where is this from\?[^]*only-on-staging/);
  await page.goto(url);
  await agent.sees('localhost');
  expect(await agent.text('stellar_selection')).not.toContain('staging');
});
