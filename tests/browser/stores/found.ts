import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/root.ts';
import { expect } from '../../support/test.ts';

/** Every path under `/api` answers at once, but `left` and `right` only when they are let go. */
export function heldApi() {
  const gates = Object.fromEntries(
    ['left', 'right'].map((name) => {
      let open = () => {};
      return [name, { opened: new Promise<void>((resolve) => (open = resolve)), open: () => open() }];
    }),
  );
  let count = 0;
  const answer = async (_: unknown, __: unknown, { pathname }: URL) => {
    await gates[pathname.slice('/api/'.length)]?.opened;
    return { count: ++count };
  };
  return { routes: { '/api/*': answer }, release: (name: string) => gates[name]!.open() };
}

/** As in `vue-shop.ts:12`, for the line of a fixture that ends in this comment. */
export function lineOf(file: string, comment: string): string {
  const lines = readFileSync(fromRoot('tests/fixtures/stores/found', file), 'utf8').split('\n');
  return `${file}:${lines.findIndex((line) => line.endsWith(`// ${comment}`)) + 1}`;
}

export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

export const eventsOf = (page: Page): Promise<any[]> =>
  page.evaluate(() => window[Symbol.for('stellar.recorder')].log.events);

/** The name of each live instance, sorted. */
export const liveStores = (page: Page) =>
  page.evaluate(() =>
    [...(window[Symbol.for('stellar.recorder')]?.stores.keys() ?? [])].map((id) => id.replace(/#\d+$/, '')).sort(),
  );

export const statesOf = (page: Page, name: string) =>
  page.evaluate((name) => __stellarDevtools.history(name, 100)?.map(({ state }) => state), name);

/** Waits until the latest reasons for a value, newest first, match these. */
export async function expectWhy(page: Page, name: string, path: string, ...reasons: (RegExp | string)[]) {
  const texts = () =>
    page.evaluate(([name, path]) => __stellarDevtools.why(name, path)?.map(({ text }) => text), [name, path]);
  await expect
    .poll(async () => (await texts())?.slice(0, reasons.length))
    .toEqual(reasons.map((reason) => expect.stringMatching(reason)));
}

/** What the frameworks say is behind an element, with each place as `store path`. */
export const behind = (page: Page, selector: string) =>
  page.locator(selector).evaluate((element) => {
    const frameworks = [...window[Symbol.for('stellar.frameworks')].values()];
    const { places, ...rest } = frameworks.map((framework) => framework.behind?.(element)).find(Boolean);
    return { ...rest, places: places.map(({ instance, path }) => `${instance} ${path.join('.')}`) };
  });

/** The page's warnings and errors from now on. */
export function complaintsOf(page: Page): string[] {
  const complaints: string[] = [];
  page.on('console', (message) => /warning|error/.test(message.type()) && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  return complaints;
}

/** Has the page keep what Stellar last said that it detected, as `detected`. */
export const KEEP_DETECTIONS = `<script>addEventListener('stellar:detected', ({ detail }) => (detected = JSON.parse(detail)))</script>`;
export const PRODUCTION = { define: { 'process.env.NODE_ENV': '"production"' } };
export const REACT_18 = { alias: { react: 'react-18', 'react-dom': 'react-dom-18' } };
/** Vue warns of a bundler that leaves these undefined. */
export const VUE_FLAGS = {
  define: {
    __VUE_OPTIONS_API__: 'true',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
  },
};
