import type { Page } from '@playwright/test';
import { initTRPC, TRPCError } from '@trpc/server';
import { nodeHTTPRequestHandler } from '@trpc/server/adapters/node-http';
import { buildSchema, graphql } from 'graphql';
import { json } from 'node:stream/consumers';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { expect, type Lab, test } from './lab.ts';

const schema = buildSchema('type Query { count: Int } type Mutation { save: Boolean }');
const refuse = () => {
  throw new TRPCError({ code: 'CONFLICT', message: 'The cart is locked' });
};
const { router, procedure } = initTRPC.create();
const procedures = router({ cart: { total: procedure.query(() => 55), pay: procedure.mutation(refuse) } });

const routes: Routes = {
  '/graphql': async (request) =>
    graphql({ schema, source: ((await json(request)) as any).query, rootValue: { count: 2, save: refuse } }),
  '/trpc/*': (req, res, url) =>
    void nodeHTTPRequestHandler({ req, res, router: procedures, path: url.pathname.slice(6) }),
  '/refused': (_request, response) => response.writeHead(422).end('{"why":"No such street"}'),
};

async function record(lab: Lab, page: Page) {
  await lab.open({ entry: 'operations.ts', routes });
  await page.evaluate(() => __stellarDevtools.record.start());
}

const why = (page: Page, store: string, path: string) => () =>
  page.evaluate(([store, path]) => __stellarDevtools.why(store, path)?.[0]?.text, [store, path]);
const bodiesRead = (page: Page, count: number) =>
  page.waitForFunction((count) => story.exchanges().filter(({ responseBody }) => responseBody).length === count, count);
const findings = (page: Page) => page.evaluate(() => __stellarDevtools.record.stop()!.findings);

for (const [asks, title, fails, failed] of [
  ['Count', 'POST /graphql CountCart', 'Save', 'POST /graphql SaveCart'],
  ['Total', 'GET /trpc cart.total', 'Pay', 'POST /trpc cart.pay'],
] as const) {
  test(`a chain names ${title}, and the errors of ${failed} are a failure`, async ({ lab, page }) => {
    await record(lab, page);
    await lab.click(asks);
    await expect.poll(why(page, 'Plain', 'value')).toMatch(new RegExp(`← ${title} \\(200, .*click "${asks}"`));
    await lab.click(fails);
    await bodiesRead(page, 2);
    expect(await findings(page)).toMatchObject([
      { kind: 'unhandled-failure', message: expect.stringContaining(failed) },
    ]);
  });
}

test('one line that fills a field from two addresses, and maps the replies, can race', async ({ lab, page }) => {
  await record(lab, page);
  await lab.click('first');
  await lab.click('second');
  (await lab.held('second')).end('{"given":"Odd","family":"Vik"}');
  await bodiesRead(page, 1);
  (await lab.held('first')).end('{"given":"Ase","family":"Moe"}');
  await bodiesRead(page, 2);
  expect(await findings(page)).toMatchObject([{ kind: 'stale-response' }]);
});

test('to store the same error again is to handle it', async ({ lab, page }) => {
  await record(lab, page);
  for (const count of [1, 2]) {
    await lab.click('Refused');
    await bodiesRead(page, count);
  }
  expect((await findings(page)).filter(({ kind }) => kind === 'unhandled-failure')).toEqual([]);
});

test("a busy store does not take away a quiet one's last cause", async ({ lab, page }) => {
  await lab.open({ entry: 'operations.ts', routes });
  await lab.click('Count');
  await bodiesRead(page, 1);
  await page.evaluate('for (let ticks = 1; ticks <= 12000; ticks++) setTicks({ ticks })');
  expect(await page.evaluate(() => story.log().dropped)).toBeGreaterThan(5_000);
  expect(await why(page, 'Plain', 'value')()).toMatch(/CountCart .*← click "Count"/);
});

test('a large response is readable, in the log and in the store, as soon as it is asked for', async ({ lab, page }) => {
  const rows = Array.from({ length: 6_000 }, (_, id) => ({ id, link: `/files/${id}?token=tide-pool-${id}&view=grid` }));
  await lab.open({ routes: { '/rows': () => rows } });
  const [state, { responseBody }] = await page.evaluate(async () => {
    const rows = await (await fetch('/rows')).json();
    write('rows', rows);
    const state: any = __stellarDevtools.snapshot('Plain')!.history.at(-1)!.state;
    return [state, story.exchanges()[0]!];
  });
  expect(state.value.at(-1)).toEqual({ id: 5_999, link: '/files/5999?token=[redacted]&view=grid' });
  expect(responseBody).toMatchObject({
    truncated: true,
    value: expect.stringMatching(/^\[\{"id":0,"link":"\/files\/0\?token=\[red/),
  });
  expect(responseBody!.value).toHaveLength(200_000);
  expect(responseBody!.value).not.toMatch(/tide-pool|null/);
});
