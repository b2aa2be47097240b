import { click, expect, inspect, test } from './panel.ts';

test('a Redux app with no set-up reads by action, endpoint and value, to a person and an agent', async ({
  stellar,
  agent,
  serve,
}) => {
  const { url } = await serve('panel/redux-app.ts', {
    routes: {
      '/api/*': (_, response) => {
        response.setHeader('access-control-allow-origin', '*');
        return { price: '25.49' };
      },
    },
  });
  const page = await stellar.open(`${url}/first`);
  await click(page, 'Restock');
  await page.waitForURL('**/done');
  const ui = await inspect(stellar, page, { grouped: true });
  const { panel, lines } = ui;

  await expect(lines('History', 'Loaded')).toContainText(`Loaded ${url}/first`);
  await expect(lines('History', 'click')).toContainText('api/getOffer/pending, GET /api/offers/pears, → /done');
  await lines('History', 'click').click();
  await lines('History', 'shop/restocked').click();
  await expect(lines('Diff')).toHaveText([/shop\.stock\.pears: 2 → 3/, /shop\.price: 19\.99 → 25\.49/]);
  await expect(ui.details).toContainText('shop/restocked {price: "25.49", password: [redacted]}');
  await expect(panel.getByRole('tree', { name: 'History' })).not.toContainText(/127\.0\.0\.1|middlewareRegistered/);
  await ui.show('Action');
  await expect(lines('Action')).toHaveText([/payload/, /price: "25.49"/, /password: \[redacted\]/]);

  await panel.getByRole('checkbox', { name: 'Group' }).uncheck();
  await expect(ui.rows('History', 'shop/restocked')).toContainText('← GET /api/offers/pears (200)');

  await agent.sees('Redux');
  const told = await agent.text('stellar_events', { interactions: true });
  expect(told).toMatch(/click "Restock": 1 request, 3 changes[^]*GET \/api\/offers\/pears \(200[^]*shop\/restocked/);
  expect(told).toContain('shop.stock.pears: 2 → 3; shop.price: 19.99 → 25.49');
  expect(told + (await panel.content())).not.toContain('made-up-secret');
});
