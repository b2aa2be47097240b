import type { Page } from '@playwright/test';
import { expect, test as base } from '../../support/test.ts';
import * as found from '../stores/found.ts';
import { behind, complaintsOf, eventsOf, expectWhy, heldApi, liveStores, press, statesOf } from '../stores/found.ts';
import { HARBOUR, lineOf, stateOf } from './harbour.ts';

const at = (comment: string) => lineOf('harbour.ts', comment);
const appStores = async (page: Page) => (await liveStores(page)).filter((name) => !name.endsWith('Storage'));

const test = base.extend<{ zone: boolean; harbour: { page: Page; release(name: string): void } }>({
  zone: [false, { option: true }],
  async harbour({ serve, launch, zone }, use) {
    const { routes, release } = heldApi();
    const page = await (await launch({ host: false })).context.newPage();
    const complaints = complaintsOf(page);
    await page.goto((await serve('angular/alone.ts', { zone, routes })).url);
    await expect.poll(() => appStores(page)).toEqual(HARBOUR);
    await use({ page, release });
    expect(complaints).toEqual([]);
  },
});

for (const zone of [false, true]) {
  test.describe(zone ? 'with zone.js' : 'without zone.js', () => {
    test.use({ zone });

    test('the extension alone finds stores and services, with their causes and lines', async ({
      harbour: { page },
    }) => {
      await test.step('one patchState is one entry', async () => {
        await press(page, 'Add');
        await expectWhy(page, 'CartStore', 'total', new RegExp(`0 → 5 in add.*${at('add')}\\) ← click "Add"$`));
        expect(await page.evaluate(() => __stellarDevtools.why('CartStore', 'total')[0].args)).toEqual(['rope', 5]);
        await press(page, 'Twice');
        const states = await statesOf(page, 'CartStore');
        expect(states.map(({ total, items }) => `${total} ${items.length}`)).toEqual(['0 0', '5 1', '1 1', '2 0']);
      });

      await test.step("a service's writes count from its constructor on", async () => {
        expect(await stateOf(page, 'TideService')).toEqual({
          _level: 11,
          '#secretly': 10,
          boats$: [],
          limits: { low: 0 },
          filter: { text: '', page: 1 },
        });
        await press(page, 'Rise');
        const rise = new RegExp(`11 → 13 in rise.*${at('rise')}\\) ← click "Rise"$`);
        await expectWhy(page, 'TideService', '_level', rise, /1 → 11 .*← page load$/, /0 → 1 .*← page load$/);
      });

      await test.step('a subject that is given its own array again', async () => {
        await press(page, 'Moor');
        await expectWhy(page, 'TideService', 'boats$', new RegExp(`Ark.*${at('moor')}\\) ← click "Moor"$`));
      });

      await test.step('a response, and a signalState', async () => {
        await press(page, 'Measure');
        await expectWhy(page, 'TideService', 'limits.low', /← GET \/api\/level .*← click "Measure"$/);
        const before = (await statesOf(page, 'TideService')).length;
        await page.evaluate(() => window['patchState'](app.tide.filter, { text: 'a', page: 2 }));
        expect((await statesOf(page, 'TideService')).slice(before)).toMatchObject([{ filter: { text: 'a', page: 2 } }]);
      });

      await test.step("a component's store comes and goes, with its onInit as history", async () => {
        await press(page, 'Toggle');
        await expect
          .poll(() => statesOf(page, 'PanelStore'))
          .toEqual([
            { opened: 0, shown: false },
            { opened: 1, shown: true },
          ]);
        await press(page, 'Toggle');
        await expect.poll(() => appStores(page)).toEqual(HARBOUR);
      });

      const stores = (await eventsOf(page)).filter(({ type }) => type === 'store');
      const ofComponents = stores.filter(({ scope }) => scope === 'component').map(({ name }) => name);
      expect(ofComponents.sort()).toEqual(['App', 'DockStore', 'Order', 'PanelStore']);
      expect(stores.every((store) => store.found)).toBe(true);
      expect(JSON.stringify(await eventsOf(page))).not.toContain('tok-harbour');
    });

    test('resources, linked signals and forms show with their causes', async ({ harbour: { page, release } }) => {
      await press(page, 'Port');
      await expectWhy(page, 'App', 'forecast.status', /"idle" → "loading" ← click "Port"$/);
      await expectWhy(page, 'App', 'berth', /→ "left berth" ← click "Port"$/);
      release('left');
      await expectWhy(page, 'App', 'forecast.value', /← GET \/api\/left .*← click "Port"$/);
      release('right');
      await expectWhy(page, 'App', 'news', /← GET \/api\/right .*← page load$/);

      await page.getByLabel('City').fill('Os');
      await page.getByLabel('Password').fill('anchor-chain-9');
      await expectWhy(page, 'Order', 'order.valid', /true → false ← .*"City"/);
      expect(await stateOf(page, 'Order')).toMatchObject({
        order: { value: { city: 'Os' }, status: 'INVALID', errors: ['city (minlength)', 'password (pattern)'] },
        person: { value: { name: '' }, valid: false, errors: ['name (required)'] },
      });
      expect(JSON.stringify(await eventsOf(page))).not.toContain('anchor-chain');

      const before = (await statesOf(page, 'Order')).length;
      await press(page, 'Fill');
      expect((await statesOf(page, 'Order')).slice(before)).toMatchObject([{ order: { status: 'VALID' } }]);
      await press(page, 'Name');
      await expectWhy(page, 'Order', 'person.value.name', /"" → "Ada".* ← click "Name"$/);
      await expectWhy(page, 'Order', 'person.valid', /false → true ← click "Name"$/);
    });
  });
}

test('an element leads to its state, and a computed to what it reads', async ({ harbour: { page } }) => {
  await press(page, 'Add');
  const exactly = (...places: string[]) => ({ component: 'App', exact: true, places });
  await expect.poll(() => behind(page, 'b')).toEqual(exactly('CartStore#1 items.0.name'));
  expect(await behind(page, '#tax')).toEqual(exactly('CartStore#1 total'));
  expect(await behind(page, '#city')).toEqual(exactly('CartStore#1 buyer.city'));
  expect(await behind(page, '#boats')).toEqual(exactly('TideService#1 boats$'));
  const ofComponent = { component: 'App', exact: false, places: expect.arrayContaining(['TideService#1 _level']) };
  expect(await behind(page, '#method')).toEqual(ofComponent);
  expect(await behind(page, 'mat-slide-toggle button')).toEqual(ofComponent);
  expect(await behind(page, '[aria-label=City]')).toMatchObject({ component: 'Order', exact: false });

  await expectWhy(page, 'CartStore', 'withTax', /total: 0 → 5 in add/);
  await press(page, 'Rise');
  await expectWhy(page, 'TideService', 'double', /10 → 2 in rise/);
  await expectWhy(page, 'TideService', 'level', /11 → 13 in rise/);
});

test('of a long list, a row is recorded once it changes', async ({ harbour: { page } }) => {
  const rows = async () => (await liveStores(page)).filter((name) => name === 'Row').length;
  await press(page, 'Rows');
  await expect.poll(rows).toBe(20);
  await page.locator('#row250 i').click();
  await expect.poll(rows).toBe(21);
  expect(await page.evaluate(() => __stellarDevtools.history('Row', 9, { instance: 'Row#21' }))).toMatchObject([
    { state: { picked: false } },
    { state: { picked: true } },
  ]);
  expect(await behind(page, '#row260 i')).toEqual({ component: 'Row', exact: true, places: ['Row#22 picked'] });
});

test('an app that starts Stellar keeps its rules, and finds more only if it asks', async ({ serve, launch }) => {
  const { url } = await serve('angular/with-library.ts', { routes: heldApi().routes });
  const page = await (await launch({ host: false })).context.newPage();
  const complaints = complaintsOf(page);

  await page.goto(url);
  await press(page, 'Add');
  expect(await liveStores(page)).toEqual(['Crew', 'Log', 'Low']);

  await page.goto(`${url}?find`);
  const all = [...HARBOUR.filter((name) => name !== 'DockStore'), 'Crew', 'Log', 'Low'].sort();
  await expect.poll(() => appStores(page)).toEqual(all);
  expect(await stateOf(page, 'TideService')).not.toHaveProperty('limits');
  await page.evaluate(() => (window['crew'].pay('fifty'), window['log'].sail(9)));
  expect(JSON.stringify(await eventsOf(page))).not.toMatch(/forty|fifty/);
  await expectWhy(page, 'Log', 'leagues', /miles: 0 → 9 in sail/);
  expect(await page.evaluate(() => __stellarDevtools.why('Log', 'miles')[0].args)).toEqual([9]);
  expect(complaints).toEqual([]);
});

test('with no extension and a frozen Object.prototype, all is recorded', async ({ serve, page }) => {
  const complaints = complaintsOf(page);
  await page.goto(`${(await serve('angular/with-library.ts', { routes: heldApi().routes })).url}?find&frozen`);
  await press(page, 'Add');
  await expectWhy(page, 'CartStore', 'total', /0 → 5 in add.*← click "Add"$/);
  await page.evaluate(() => window['log'].sail(9));
  await expectWhy(page, 'Log', 'leagues', /miles: 0 → 9 in sail/);
  expect(await page.evaluate(() => Object.getOwnPropertySymbols(Object.prototype))).toEqual([]);
  expect(complaints).toEqual([]);
});

test('a production build and an unknown version are left alone', async ({ serve, launch }) => {
  const { context } = await launch({ host: false });
  const options = { head: found.KEEP_DETECTIONS, routes: heldApi().routes };
  async function expectLeftAlone(page: Page, url: string, detection: object) {
    await page.goto(url);
    await press(page, 'Add');
    await expect(page.locator('#tax')).toHaveText('10');
    await expect.poll(() => page.evaluate(() => window['detected'])).toMatchObject([{ name: 'Angular', ...detection }]);
    expect(await page.evaluate(() => '__stellarDevtools' in window)).toBe(false);
  }

  const production = await serve('angular/alone.ts', { ...options, esbuild: { define: { ngDevMode: 'false' } } });
  await expectLeftAlone(await context.newPage(), production.url, { verdict: 'production' });

  const future = await context.newPage();
  await future.route('**/main.js', async (route) => {
    const script = await (await route.fetch()).text();
    await route.fulfill({ contentType: 'text/javascript', body: script.replace(/("ng-version", ")\d+/, '$140') });
  });
  const { url } = await serve('angular/alone.ts', options);
  await expectLeftAlone(future, url, { verdict: 'unknown-version', version: expect.stringMatching(/^40\./) });
});

test('a private part that is missing costs its feature and one warning', async ({ serve, page }) => {
  const complaints = complaintsOf(page);
  await page.route(
    '**/main.js',
    async (route) => {
      const script = await (await route.fetch()).text();
      await route.fulfill({ contentType: 'text/javascript', body: script.replace(/\b_tick\(\)/g, '_tock()') });
    },
    { times: 1 },
  );
  await page.goto((await serve('angular/with-library.ts', { routes: heldApi().routes })).url);
  await press(page, 'Add');
  await expect(page.locator('#tax')).toHaveText('10');
  await page.evaluate(() => window['log'].sail(9));
  expect(await stateOf(page, 'Log')).toEqual({ miles: 9, days: 0 });
  expect(complaints).toEqual([
    expect.stringMatching(/^\[Stellar\] This version of Angular has no ApplicationRef._tick/),
  ]);
});
