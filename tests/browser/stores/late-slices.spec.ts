import { expect, test } from '../../support/test.ts';
import { travelToStart } from './shop.ts';

for (const client of ['redux', 'zustand', 'ngrx']) {
  test(`a slice that ${client} adds later is recorded, and outlives a jump to before it`, async ({
    stellar,
    serve,
  }) => {
    const page = await stellar.open(`${(await serve('stores/late-slices.ts')).url}?${client}`);
    await page.waitForFunction(() => 'live' in window);
    const latest = () => page.evaluate(() => __stellarDevtools.history('Shop').at(-1).state);
    await expect.poll(latest).toEqual({ count: { n: 1 }, cart: { items: 0 } });
    await travelToStart((await stellar.openPanel(page, { width: 1200, height: 700 })).panel);
    await expect.poll(() => page.evaluate(() => live())).toEqual({ count: { n: 0 }, cart: { items: 0 } });
  });
}
