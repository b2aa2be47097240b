import axe from 'axe-core';
import { once } from 'node:events';
import { expect, test } from '../../support/test.ts';

test('apart from its race, the shop has no finding, console error or accessibility fault', async ({ page, demo }) => {
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (['warning', 'error'].includes(message.type()) && !message.text().includes('500'))
      complaints.push(message.text());
  });
  const click = (name: string, role: 'button' | 'link' = 'button') => page.getByRole(role, { name }).click();
  async function expectAccessible() {
    await page.evaluate(axe.source);
    expect(await page.evaluate('axe.run().then(({ violations }) => violations)')).toEqual([]);
  }
  await page.goto(demo.url);
  await expect(page.getByRole('heading', { name: 'Mars globe' })).toBeVisible();
  await page.evaluate(() => window.__stellarDevtools!.record.start());

  await test.step('the outbox, answered out of order, and failing', async () => {
    const arrived = once(demo.server, 'request');
    const release = demo.hold('/api/cart');
    await click('Add Jupiter globe');
    await arrived;
    await expect(page.getByText('Jupiter globe Saving…')).toBeVisible();
    await demo.add(page, 'Moon lamp');
    release();
    await expect(page.getByText('Jupiter globe Saved')).toBeVisible();

    await page.getByRole('checkbox').check();
    await click('Add Mars globe');
    await expect(page.getByRole('alert')).toContainText('The warehouse did not answer.');
    await expectAccessible();
    await page.getByRole('checkbox').uncheck();
    await click('Retry Mars globe');
    await expect(page.getByText('Mars globe Saved')).toBeVisible();
    await expect(page.getByText('Total: $145')).toBeVisible();
  });

  await test.step('the search', async () => {
    await page.getByRole('searchbox').fill('lamp');
    await expect(page.getByRole('heading', { level: 3 })).toHaveText(['Moon lamp', 'Sun lamp']);
    const [latest] = await page.evaluate(() => window.__stellarDevtools!.why('SearchStore', 'products')!);
    expect(latest!.text).toMatch(/\[Search\] loaded ← GET \/api\/products\?q=lamp .*queryChanged.*Search products/);
  });

  await test.step('the lazy route', async () => {
    for (const product of ['Moon lamp', 'Sun lamp']) {
      await click(`Reviews of ${product}`, 'link');
      await expect(page.getByRole('heading', { name: `Reviews of ${product}` })).toBeVisible();
      await expectAccessible();
      await click('Back to the catalogue', 'link');
    }
    expect(await page.evaluate(() => window.__stellarDevtools!.snapshot('ReviewsStore')!.instances)).toHaveLength(2);
  });

  expect(await page.evaluate(() => window.__stellarDevtools!.record.stop()!.findings)).toEqual([]);
  expect(complaints).toEqual([]);
});
