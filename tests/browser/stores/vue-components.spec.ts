import { expect } from '../../support/test.ts';
import { behind, complaintsOf, eventsOf, expectWhy, liveStores, press, statesOf } from './found.ts';
import { travelToStart } from './shop.ts';
import { test } from './vite.ts';

test("a component's own refs and data are recorded, each statement with its line", async ({ launch, vite }) => {
  const stellar = await launch({ host: false });
  const page = await stellar.open((await vite('vue')).url);
  const complaints = complaintsOf(page);
  await expect.poll(() => liveStores(page)).toEqual(['Basket', 'Stepper', 'tally']);
  expect(await statesOf(page, 'Basket')).toEqual([{ fruit: [], busy: false, form: { password: '' }, theme: 'light' }]);

  await press(page, 'Pick');
  await expectWhy(
    page,
    'Basket',
    'busy',
    /true → false in .*pick .*Basket.vue:19\) ← click "Pick"$/,
    /Basket.vue:17\)/,
  );
  await expectWhy(page, 'Basket', 'fruit', /Basket.vue:18\) ← click "Pick"$/);
  expect(await statesOf(page, 'Basket')).toHaveLength(4);
  await press(page, 'Step 0');
  await expectWhy(page, 'Stepper', 'steps', /0 → 1 in .*step .*Stepper.vue:6\) ← click "Step 0"$/);
  await page.getByLabel('Password').fill('plain-words-77');
  await expectWhy(page, 'Basket', 'form.password', /redacted/);

  // A row is a store once something happens in it, and a ref that all rows share is recorded once.
  await page.locator('#row-77').click();
  await expectWhy(page, 'Row', 'starred', /false → true .*Row.vue:11\) ← click/);
  expect(await liveStores(page)).toEqual(['Basket', 'Row', 'Stepper', 'tally']);
  expect(await behind(page, '#row-120')).toEqual({ component: 'Row', exact: true, places: ['Row#2 starred'] });

  // Now all rows change at once.
  await page.locator('#row-9').click({ button: 'right' });
  await expectWhy(page, 'Basket', 'theme', /"light" → "dark"/);
  expect((await liveStores(page)).length).toBeLessThan(30);
  await behind(page, '#row-250');
  await expectWhy(page, 'Row', 'starred', /false → true ← .*"Row 9 false"$/);
  expect((await behind(page, '#count')).places).toContain('Basket#1 fruit');
  expect(JSON.stringify(await eventsOf(page))).not.toContain('plain-words');

  const { panel } = await stellar.openPanel(page, { width: 1200, height: 700 });
  await panel
    .getByRole('listbox', { name: 'Stores' })
    .getByRole('option', { name: /^Basket/ })
    .click();
  await travelToStart(panel);
  await expect(page.locator('#count')).toHaveText('0');
  expect(complaints).toEqual([]);
});
