import type { Page } from '@playwright/test';
import { expect, test } from '../../support/test.ts';
import { eventsOf, heldApi, press, REACT_18, VUE_FLAGS } from './found.ts';

/** As in `left ← click left`, for the request of `/api/<name>`. */
async function chainOf(page: Page, name: string): Promise<string | undefined> {
  const events = await eventsOf(page);
  const numbered = (seq: number) => events.find((event) => event.seq === seq);
  let event = events.find(({ type, url }) => type === 'request' && url.endsWith(`/api/${name}`));
  if (!event) return undefined;
  const links = [];
  while (event.cause?.seq) {
    const doubt = event.cause.inferred ? 'probably ' : '';
    event = numbered(event.cause.seq);
    if (event.type === 'response') event = numbered(event.request);
    links.push(doubt + (event.url?.split('/').at(-1) ?? `${event.kind} ${event.label}`.trim()));
  }
  return links.join(' ← ');
}

async function expectChains(page: Page, chains: Record<string, string | RegExp>) {
  for (const [name, chain] of Object.entries(chains))
    await expect
      .poll(() => chainOf(page, name), name)
      .toEqual(typeof chain === 'string' ? chain : expect.stringMatching(chain));
}

const follow = (page: Page, name: string) => page.getByRole('link', { name }).click();

for (const [version, esbuild] of Object.entries({ 'React 19': {}, 'React 18': REACT_18 })) {
  test(`${version}: what a render or an effect does belongs to whoever asked for the render`, async ({
    page,
    serve,
  }) => {
    const api = heldApi();
    await page.goto((await serve('stores/found/react-routes.tsx', { ...api, esbuild })).url);
    await expectChains(page, { home: 'load' });

    await follow(page, 'Orders');
    const orders = 'click Orders';
    await expectChains(page, { page: orders, orders, 'old-style': orders, 'home-gone': orders });
    await follow(page, 'Reports');
    await expectChains(page, {
      loader: /^(probably )?click Reports$/,
      reports: /^loader ← (probably )?click Reports$/,
    });
    await press(page, 'Transition');
    await expectChains(page, { transition: 'click Transition' });
    await press(page, 'Overtaken');
    await expectChains(page, { overtaken: 'click Overtaken', 'transition-gone': 'click Overtaken' });

    // The first transition suspends, and the second response lets both go on.
    await press(page, 'left');
    await press(page, 'right');
    api.release('left');
    await expect.poll(async () => (await eventsOf(page)).at(-1).type).toMatch(/response|body/);
    api.release('right');
    await expectChains(page, { 'after-left': 'left ← click left', 'after-right': 'right ← click right' });
  });
}

test("Vue: watchers, hooks and lazy routes belong to whoever's write queued them", async ({ page, serve }) => {
  const api = heldApi();
  await page.goto((await serve('stores/found/vue-routes.ts', { ...api, esbuild: VUE_FLAGS })).url);
  await expectChains(page, { home: 'load' });
  await press(page, 'left');
  await press(page, 'right');
  await follow(page, 'Orders');
  api.release('right');
  api.release('left');
  await expectChains(page, { page: 'click Orders' });
  for (const name of ['left', 'right']) {
    const chain = `${name} ← click ${name}`;
    await expectChains(page, { [`watched-${name}`]: chain, [`ticked-${name}`]: chain, [`after-${name}`]: chain });
  }
  await follow(page, 'Reports');
  await expectChains(page, { reports: /^(probably )?click Reports$/ });
});
