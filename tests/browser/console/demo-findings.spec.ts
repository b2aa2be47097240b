import { readFileSync } from 'node:fs';
import { expect, test } from '../../support/test.ts';

declare const __stellarDevtools: any;

test("the demo's outbox, search and sign-in have no findings, and its race has one", async ({ page, demo }) => {
  await page.goto(demo.url);
  const add = (product: string) => page.getByRole('button', { name: `Add ${product}` }).click();
  await page.getByRole('button', { name: 'Add Mars globe' }).waitFor();
  await page.evaluate(() => __stellarDevtools.record.start());

  const release = demo.hold('fail=1');
  await page.getByLabel('Make saves fail with a 500').check();
  await add('Jupiter globe');
  await page.getByLabel('Make saves fail with a 500').uncheck();
  await demo.add(page, 'Moon lamp');
  release();
  await page.getByRole('button', { name: 'Retry Jupiter globe' }).click();
  await expect(page.getByText('Jupiter globe Saved')).toBeVisible();
  await demo.signIn(page);

  demo.hold('q=glo');
  const cancelled = page.waitForRequest(/q=glo/);
  await page.getByRole('searchbox').fill('glo');
  await cancelled;
  await page.getByRole('searchbox').fill('lamp');
  await expect(page.getByRole('button', { name: 'Add Mars globe' })).toBeHidden();
  const healthy = await page.evaluate(() => __stellarDevtools.record.stop());
  expect(healthy.nodes).toEqual(
    expect.arrayContaining([expect.objectContaining({ aborted: true }), expect.objectContaining({ status: 500 })]),
  );
  expect(healthy.findings).toEqual([]);

  await page.evaluate(() => __stellarDevtools.record.start());
  await demo.race(page);
  const { findings, nodes } = await page.evaluate(() => __stellarDevtools.record.stop());
  expect(findings).toMatchObject([{ kind: 'stale-response' }]);
  expect(nodes.at(-1)).toMatchObject({ id: findings[0].nodes[0], store: 'ShippingStore' });
});

test("an agent that knows nothing gets the demo's race, with method and line, in two calls", async ({
  stellar,
  agent,
  demo,
}) => {
  const source = readFileSync('examples/shop/app/shipping/shipping.store.ts', 'utf8').split('\n');
  const origin = `in chooseDestination (shipping.store.ts:${source.findIndex((line) => line.includes('{ quote }')) + 1})`;
  await demo.race(await stellar.open(demo.url));
  await agent.sees(origin);

  expect(await agent.text('stellar_describe')).toMatch(/Findings \(1\)\. stellar_ai_context/);
  const race = (await agent.text('stellar_ai_context')).split('\n').find((line) => line.includes('Race'));
  expect(race).toContain(origin);
  expect(race).toMatch(
    /newer GET \/api\/shipping\?to=Europe .* ← GET \/api\/shipping\?to=Antarctica .* ← click "Antarctica"/,
  );
});
