import { expect, test, type Frame, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type { Recording } from '../../core/recording/recording.ts';
import { fromRoot } from '../../scripts/root.ts';
import type { Agent } from './agent.ts';
import { DEMO_SECRETS, type Demo } from './demo.ts';
import type { StellarBrowser } from './stellar-browser.ts';

/** Where the demo's source has this code, as `file:line`. */
function placeOf(store: string, code: string): string {
  const lines = readFileSync(fromRoot(`examples/shop/app/${store}/${store}.store.ts`), 'utf8').split('\n');
  return `${store}.store.ts:${lines.findIndex((line) => line.includes(code)) + 1}`;
}

const CLICK = 'click "Add Mars globe"';
const SAVED_AT = placeOf('cart', 'patchState(store, { lines');

function expectNoSecret(text: string) {
  expect(DEMO_SECRETS.filter((secret) => text.includes(secret))).toEqual([]);
}

/** Signs in and adds to the cart, then follows that change into the panel, an exported recording and an agent. */
export async function runMainJob(stellar: StellarBrowser, agent: Agent, demo: Demo) {
  const page = await stellar.open(demo.url);
  const { devtools, panel } = await stellar.openPanel(page);
  await expect(panel.getByRole('listbox', { name: 'Stores' })).toContainText('CartStore');
  await panel.getByRole('button', { name: 'Record', exact: true }).click();
  await expect(panel.getByRole('button', { name: 'Stop' })).toBeVisible();

  // Proof that the secrets were there to leak.
  const session = page.waitForResponse('**/api/session');
  await demo.signIn(page);
  const traffic = (await session).request().postData() + (await (await session).text());
  expect(DEMO_SECRETS.filter((secret) => traffic.includes(secret))).toEqual(DEMO_SECRETS);
  await demo.add(page, 'Mars globe');

  await test.step('in the panel', () => findInPanel(panel));
  await test.step('in a recording exported from it', () => findInRecording(devtools, panel));
  await test.step('through MCP, with DevTools open', () => findThroughAgent(agent));
  await devtools.close();
  await test.step('through MCP, with DevTools closed', () => findThroughAgent(agent));
  await page.close();
}

async function findInPanel(panel: Frame) {
  const row = (list: string, hasText: string) =>
    panel.getByRole('listbox', { name: list }).getByRole('option').filter({ hasText });
  const tree = (name: string) => panel.getByRole('tree', { name });

  const line = (hasText: string) => tree('History').getByRole('treeitem').filter({ hasText });
  await line(CLICK).click();
  await line('saveEntry').click();
  await expect(tree('Diff')).toContainText(/lines\.0.*Mars globe/);
  await expect(panel.getByRole('region', { name: 'Details' })).toContainText(SAVED_AT);
  const causes = panel.getByRole('list', { name: 'Causes' }).getByRole('listitem');
  await expect(causes).toContainText(['POST /api/cart (201', CLICK]);

  await panel.getByRole('checkbox', { name: 'Group' }).uncheck();
  await row('History', '← POST /api/session (200)').click();
  await expect(tree('Diff')).toContainText(/accessToken.*\[redacted\]/);
  expectNoSecret(await panel.content());

  await panel.getByRole('tab', { name: 'HTTP' }).click();
  for (const [url, tab, field] of [
    ['/api/session', 'Response', 'accessToken'],
    ['/api/session', 'Payload', 'password'],
    ['/api/cart', 'Headers', 'authorization'],
  ] as const) {
    await row('Requests', url).click();
    await panel.getByRole('tab', { name: tab }).click();
    await expect(tree(tab)).toContainText(field);
    expectNoSecret(await panel.content());
  }
}

async function findInRecording(devtools: Page, panel: Frame) {
  await panel.getByRole('button', { name: 'Stop' }).click();
  const [download] = await Promise.all([
    devtools.waitForEvent('download'),
    panel.getByRole('button', { name: 'Export', exact: true }).click(),
  ]);
  expect(download.suggestedFilename()).toMatch(/\.recording\.json$/);
  const text = readFileSync(await download.path(), 'utf8');
  const { nodes, edges, findings, storeContext }: Recording = JSON.parse(text);

  const chain = [nodes.findLast((node) => node.type === 'state-snapshot' && node.store === 'CartStore')!];
  for (const { id } of chain)
    chain.push(...nodes.filter((node) => edges.some((e) => e.from === node.id && e.to === id)));
  expect(chain).toMatchObject([
    { by: 'saveEntry', source: expect.stringContaining(SAVED_AT), delta: { lines: [0, 1] } },
    { type: 'http-response', status: 201 },
    { type: 'http-request', method: 'POST', url: expect.stringContaining('/api/cart') },
    { type: 'click', label: 'Add Mars globe' },
  ]);
  expect(findings).toEqual([]);
  expect(storeContext).toHaveProperty('AccountStore');
  expectNoSecret(text);
}

async function findThroughAgent(agent: Agent) {
  await agent.sees('CartStore');
  const why = await agent.text('stellar_why', { name: 'CartStore', path: 'lines' });
  expect(why.replace(/\d+ ms/g, 'n ms')).toContain(
    `in saveEntry (${SAVED_AT}) ← POST /api/cart (201, n ms) ← ${CLICK}`,
  );

  const traffic = await agent.text('stellar_http_traffic', { method: 'POST' });
  const ids = traffic.match(/(?<=request #)\d+/g) ?? [];
  expect(ids).toHaveLength(2);
  const replies = await Promise.all([
    ...ids.map((id) => agent.text('stellar_http_traffic', { id })),
    ...['snapshot', 'history', 'diff'].map((tool) => agent.text(`stellar_${tool}`, { name: 'AccountStore' })),
    agent.text('stellar_ai_context'),
    agent.text('stellar_recording', { action: 'get' }),
  ]);
  for (const reply of replies) {
    expect(reply).toContain('[redacted]');
    expectNoSecret(reply);
  }
}

/** Plays the demo's race, and has an agent that knows nothing of the app find it in two calls. */
export async function findRace(stellar: StellarBrowser, agent: Agent, demo: Demo) {
  const page = await stellar.open(demo.url);
  await agent.sees('ShippingStore');
  await demo.race(page);

  const overview = await agent.text('stellar_describe');
  const name = /stale response.*?(\w+Store)/.exec(overview)?.[1];
  expect(name, overview).toBe('ShippingStore');
  const why = await agent.text('stellar_why', { name });
  const place = placeOf('shipping', 'patchState(store, { quote })');
  expect(why.split('\n').find((line) => line.includes('stale response'))).toContain(
    `in chooseDestination (${place}) ← GET /api/shipping?to=Antarctica`,
  );
  await page.close();
}
