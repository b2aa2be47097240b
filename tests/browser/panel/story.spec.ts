import { click, expect, inspect, test } from './panel.ts';

test("the demo's history opens grouped, with its race and failure on their rows", async ({ launch, demo }) => {
  const stellar = await launch({ host: false });
  const ui = await inspect(stellar, await stellar.open(demo.url), { grouped: true });
  const { page, panel, devtools, lines, button } = ui;
  const row = (text: string | RegExp) => lines('History', text);
  await demo.add(page, 'Mars globe');
  await demo.race(page);

  await test.step('an interaction says what it led to, and opens into its causes', async () => {
    await expect(row('click')).toHaveText([
      /click "Add Mars globe" POST \/api\/cart, CartStore 1 request · 2 changes [\d.]+ m?s/,
      /click "Antarctica" GET \/api\/\w+, ShippingStore stale response 1 request · 2 changes/,
      /click "Europe" GET \/api\/\w+, ShippingStore 1 request · 2 changes/,
    ]);
    await row('Add Mars globe').click();
    await expect(ui.details).toContainText(/What it led to.*POST \/api\/cart \(201.*lines\.0: added/);
    await expect(row('201 POST /api/cart')).toHaveAttribute('aria-level', '2');
    await expect(row('saveEntry')).toHaveAttribute('aria-level', '3');
    await row('addItem').click();
    await expect(ui.details).toContainText(/addItem\(.*mars/i);
    await row('201 POST /api/cart').click();
    await expect(lines('Response', 'Mars globe')).toBeVisible();
  });

  await test.step('the count in the toolbar leads to the finding', async () => {
    await button('1 finding').click();
    await panel.getByRole('list', { name: 'Errors and findings' }).getByRole('button').click();
    await expect(row('quote.price')).toHaveAttribute('aria-selected', 'true');
    await expect(ui.details).toContainText('stale response');
    await page.evaluate(`setTimeout(() => { throw new Error('<img src=x>') })`);
    await expect(button('1 error, 1 finding')).toBeVisible();
    await expect(row('Error: <img src=x>')).toBeVisible();
    await expect(panel.locator('img')).toHaveCount(0);
  });

  await test.step('the selection carries over to the flat list and back', async () => {
    await panel.getByRole('checkbox', { name: 'Group' }).uncheck();
    await expect(ui.rows('History', 'to=Antarctica')).toHaveAttribute('aria-selected', 'true');
    await panel.getByRole('checkbox', { name: 'Group' }).check();
    await panel.getByRole('tree', { name: 'History' }).focus();
    for (let press = 0; press < 4; press++) await devtools.keyboard.press('ArrowLeft');
    await expect(row('click "Antarctica"')).toHaveAttribute('aria-selected', 'true');
    await expect(row('click "Antarctica"')).toHaveAttribute('aria-expanded', 'false');
  });
});

test('search, compare, time travel, mute and pins work in the grouped history', async ({ launch, url }) => {
  const stellar = await launch({ host: false });
  const ui = await inspect(stellar, await stellar.open(url), { grouped: true });
  const { page, panel, devtools, lines, button } = ui;
  const row = (text?: string | RegExp) => lines('History', text);
  const count = () => page.evaluate('counter.get().count');
  for (const name of ['Increment', 'Tick', 'Increment', 'Increment']) await click(page, name);
  await expect(row('click')).toHaveCount(4);

  await panel.getByRole('searchbox', { name: 'Search history' }).fill('increment');
  await expect(row()).toHaveText(
    Array(3)
      .fill([/click "Increment"/, /Counter .*count/])
      .flat(),
  );
  await row(/Counter .*count/)
    .first()
    .click();
  await row(/Counter .*count/)
    .last()
    .click({ modifiers: ['Shift'] });
  await expect(lines('Diff')).toHaveText([/count: 1 → 3/, /ticks: 0 → 1/]);
  await button('End comparison').click();
  await panel.getByRole('searchbox', { name: 'Search history' }).clear();
  await expect(row('click')).toHaveCount(4);

  await ui.act(lines('Diff', 'count'), 'Pin');
  const chart = panel.getByRole('slider', { name: 'Changes of Counter.count' });
  await expect(chart.locator('circle')).toHaveCount(4);
  await chart.locator('circle').nth(1).click({ force: true });
  await expect(lines('Diff')).toHaveText([/count: 0 → 1/]);
  await devtools.keyboard.press('ArrowRight');
  await expect(lines('Diff')).toHaveText([/count: 1 → 2/]);

  await button('Time travel').click();
  await expect.poll(count).toBe(2);
  await expect(panel.getByRole('list', { name: 'Pinned values' })).toContainText('Counter.count: 2');
  await button('Return to present').click();
  await expect.poll(count).toBe(3);

  await button('Mute trigger').click();
  await expect(row('click')).toHaveText([/Tick/]);
  await button('Unpin Counter.count').click();
  await expect(chart).toHaveCount(0);
});

test('a poll is one row, and the end of a long path always shows', async ({ launch, serve }) => {
  const stellar = await launch({ host: false });
  const { url } = await serve('panel/app.ts', { routes: { '/api/*': () => ({}) } });
  const { page, devtools, lines } = await inspect(stellar, await stellar.open(url), { grouped: true });
  await page.evaluate(`{
    const nest = (heart) => ({ queries: { ['getPosts(' + 'long,'.repeat(20) + ')']: { reactions: { heart } } } });
    const api = addStore('Api', nest(0));
    let turns = 0;
    const poll = setInterval(async () => {
      const turn = ++turns;
      if (turn === 12) clearInterval(poll);
      await fetch('/api/posts?turn=' + turn);
      api.set(nest(turn));
    }, 40);
  }`);
  await expect(lines('History', '/api/posts')).toHaveText([/timer GET \/api\/posts\S* ×12/]);

  await devtools.setViewportSize({ width: 400, height: 720 });
  const label = lines('Diff').locator('.key');
  await expect(label).toContainText('reactions.heart');
  const [box, end] = await label.evaluate((element) => {
    const range = new Range();
    range.selectNodeContents(element);
    return [element, range].map((one) => one.getBoundingClientRect().toJSON());
  });
  expect(end.width).toBeGreaterThan(box.width);
  expect(end.right).toBeLessThanOrEqual(box.right + 1);
});
