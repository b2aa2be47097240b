// Stellar never changes what an app does. `SEED=7 npx playwright test unchanged` walks other journeys.
import type { Page } from '@playwright/test';
import { expect, test } from '../../support/test.ts';
import { VUE_FLAGS } from '../stores/found.ts';
import { differences } from './differences.ts';
import { heldApi } from './held-api.ts';
import { walk, type Step } from './journey.ts';

const SEED = Number(process.env['SEED'] ?? 1);

/** `declared` are the stores that the app gives the library, and `found` those that Stellar has to find. */
const ANGULAR = { entry: 'angular.ts', declared: ['CartStore', 'Level'], found: ['TideService', 'localStorage'] };
const APPS = {
  'Angular with zone.js': { ...ANGULAR, zone: true },
  'zoneless Angular': ANGULAR,
  React: {
    entry: 'react.ts',
    declared: ['Shop', 'Count'],
    found: ['useBears', 'QueryClient', 'Details', 'localStorage'],
  },
  Vue: { entry: 'vue.ts', declared: ['Offer'], found: ['cart', 'filter', 'localStorage'] },
  MobX: { entry: 'mobx.ts', declared: ['Shelf'], found: ['sessionStorage'] },
};

/** Small, since each step waits for frames. */
const WINDOW = { viewport: { width: 480, height: 240 }, locale: 'en-US' };

/** The stores whose changes Stellar has recorded in a page. */
function changedStores(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const stores: any[] = (window as any).__stellarDevtools?.snapshot() ?? [];
    return stores.filter(({ history }) => history.length > 1).map(({ name }) => name);
  });
}

for (const [name, { entry, declared, found, ...options }] of Object.entries(APPS)) {
  test(`${name} does the same with the library, with the extension and with both`, async ({
    serve,
    launch,
    browser,
  }) => {
    // A window for each run, since a tab behind another gets one frame a second.
    const withoutExtension = () => browser.newPage(WINDOW);
    const withExtension = async () => (await launch({ host: false, ...WINDOW })).context.newPage();
    // Every run has a query, since a router skips a link to the address that it is at.
    async function run(page: Page, query = '?plain') {
      const api = heldApi();
      const { url } = await serve(`unchanged/${entry}`, {
        ...options,
        routes: api.routes,
        esbuild: VUE_FLAGS,
      });
      const steps = await walk({ page, api, url: url + query, seed: SEED });
      const recorded = await changedStores(page);
      await page.close();
      return { steps, recorded };
    }
    const [bare, library, alone, both] = await Promise.all([
      run(await withoutExtension()),
      run(await withoutExtension(), '?library'),
      run(await withExtension()),
      run(await withExtension(), '?library'),
    ]);

    const count = (aspect: keyof Omit<Step, 'name' | 'dom'>) => bare.steps.flatMap((step) => step[aspect]).length;
    expect(count('requests')).toBeGreaterThan(7);
    expect(count('effects')).toBeGreaterThan(50);
    expect(count('console')).toBeGreaterThan(3);
    expect(bare.recorded).toEqual([]);

    for (const [way, { steps, recorded }, stores] of [
      ['the library', library, [...declared, ...found]],
      ['the extension alone', alone, found],
      ['both', both, [...declared, ...found]],
    ] as const) {
      expect.soft(differences(bare.steps, steps).slice(0, 5), `the first differences with ${way}`).toEqual([]);
      expect.soft(recorded, `the stores recorded with ${way}`).toEqual(expect.arrayContaining([...stores]));
    }
  });
}
