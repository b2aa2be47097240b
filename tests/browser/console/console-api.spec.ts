import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { readRecording } from '../../../core/recording/read.ts';
import { expect, test } from '../../support/test.ts';

declare const __stellarDevtools: any;
declare const createStore: any;

const routes = { 'POST /api/cart': () => ({ id: 7 }), '/never': () => undefined };

/** Records one click in the cart app, and gives every output of the console API. */
async function outputs(page: Page, url: string) {
  await page.goto(url);
  await page.getByText('Total 40').waitFor();
  await page.evaluate(() => __stellarDevtools.record.start('add'));
  await page.getByRole('button').click();
  await page.getByText('Total 55').waitFor();
  return page.evaluate(() => {
    const api = __stellarDevtools;
    const data = {
      describe: api.describe(),
      all: api.snapshot(),
      snapshot: api.snapshot('CartStore'),
      history: api.history('CartStore'),
      diff: api.diff('CartStore'),
      http: api.http(),
      why: api.why?.('CartStore', 'total'),
      recording: api.record.stop(),
    };
    const { store, all, http, recording } = api.formatForAI;
    const markdown = { store: store('CartStore'), all: all(), http: http(), recording: recording() };
    return { data: JSON.parse(JSON.stringify(data)), markdown };
  });
}

/** Each path in a value with the type found there, array indexes left out. */
function shapes(value: any, path = ''): string[] {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, child]) => shapes(child, `${path}.${Array.isArray(value) ? '*' : key}`));
}

test('gives all that Stellar 0.4.1 gives on the same app, and opens its files', async ({ page, serve }) => {
  const old = await outputs(page, (await serve('console/legacy.ts', { routes })).url);
  const now = await outputs(page, (await serve('console/current.ts', { routes })).url);
  expect(shapes(old.data).length).toBeGreaterThan(100);
  expect(shapes(now.data)).toEqual(expect.arrayContaining(shapes(old.data)));
  for (const field of ['state', 'inferredShape', 'trigger'])
    expect(now.data.diff.to[field]).toEqual({ ...old.data.diff.to, trigger: 'click: "Add"' }[field]);
  expect(now.data.diff.to.httpEventId).toBe(now.data.http[0].id);
  expect(now.data.recording.nodes.at(-1).delta).toEqual(
    old.data.recording.nodes.findLast((node: any) => node.delta).delta,
  );

  const { name, nodes, edges, storeContext } = old.data.recording;
  const pasted = await page.evaluate(
    (recording) => __stellarDevtools.formatForAI.recording(recording),
    old.data.recording,
  );
  for (const file of [JSON.stringify(old.data.recording, null, 2), old.markdown.recording, pasted])
    expect(readRecording(Buffer.from(file))).toMatchObject({ formatVersion: 1, name, nodes, edges, storeContext });
});

test('says why, down to the method and line', async ({ page, serve }) => {
  await outputs(page, (await serve('console/current.ts', { routes })).url);
  const line =
    readFileSync('tests/fixtures/console/cart-app.ts', 'utf8')
      .split('\n')
      .findIndex((text) => text.includes('total: 55')) + 1;
  await expect
    .poll(() => page.evaluate(() => __stellarDevtools.why('CartStore', 'total')[0].text.replace(/\d+ ms/, 'N ms')))
    .toBe(`total: 40 → 55 in addItem (cart-app.ts:${line}) ← POST /api/cart (200, N ms) ← click "Add"`);
});

for (const [feature, mode, notice] of [
  ['withoutSanitization', 'unsanitized', 'UNSANITIZED'],
  ['withStructureOnly', 'structure', 'STRUCTURE ONLY'],
]) {
  test(`every output says that ${feature} is on`, async ({ page, serve }) => {
    const { data, markdown } = await outputs(page, `${(await serve('console/current.ts', { routes })).url}?${feature}`);
    for (const [call, output] of Object.entries(data)) expect([output].flat()[0], call).toMatchObject({ mode });
    for (const text of Object.values(markdown)) expect(text).toContain(notice);
    expect(JSON.stringify({ data, markdown }).includes('Shopper')).toBe(mode === 'unsanitized');
  });
}

test.describe('with plain stores', () => {
  test.beforeEach(async ({ page, serve }) => void (await page.goto((await serve('console/plain.ts', { routes })).url)));

  test('what is not there is null, and what is pending is marked', async ({ page }) => {
    const { missing, http } = await page.evaluate(() => {
      const api = __stellarDevtools;
      createStore('One', {});
      void fetch('/never');
      const missing = [
        api.snapshot('No'),
        api.history('No'),
        api.why('No'),
        api.formatForAI.store('No'),
        api.diff('One'),
      ];
      return {
        missing: [...missing, api.snapshot('One', { instance: 'x' }), api.record.stop(), api.formatForAI.recording()],
        http: api.http(),
      };
    });
    expect(missing).toEqual(Array(8).fill(null));
    expect(http).toMatchObject([{ url: '/never', pending: true, ok: false }]);
  });

  test('the default instance is the latest live one, else the last destroyed', async ({ page }) => {
    const states = await page.evaluate(() => {
      const [first, second] = [createStore('Row', 1), createStore('Row', 2)];
      const state = (query?: object) => __stellarDevtools.history('Row', 1, query)[0].state;
      const seen = [state()];
      second.disconnect();
      seen.push(state(), state({ instance: __stellarDevtools.describe().stores[0].instances[1].id }));
      first.disconnect();
      return [...seen, state()];
    });
    expect(states).toEqual([2, 1, 2, 1]);
  });

  test('a read finds in-place mutation, and its result is a copy in plain JSON', async ({ page }) => {
    const history = await page.evaluate(() => {
      const store = createStore('Rows', { rows: [{ qty: 1 }], big: 1n, gone: undefined });
      __stellarDevtools.history('Rows')[0].state.rows[0].qty = 99;
      store.get().rows[0].qty = 2;
      return __stellarDevtools.history('Rows');
    });
    expect(history).toMatchObject([
      { state: { rows: [{ qty: 1 }] }, inferredShape: { rows: 'array', gone: 'undefined' } },
      { state: { rows: [{ qty: 2 }] }, note: 'mutated in place' },
    ]);
    expect(history).toStrictEqual(JSON.parse(JSON.stringify(history)));
  });

  test('a recording longer than the backlog downloads whole', async ({ page }) => {
    const downloaded = page.waitForEvent('download');
    await page.evaluate(() => {
      const store = createStore('Counter', { n: 0 });
      __stellarDevtools.record.start('long run');
      for (let n = 1; n <= 6000; n++) store.set({ n });
      __stellarDevtools.record.stopAndDownload();
    });
    const download = await downloaded;
    const recording = readRecording(readFileSync(await download.path()));
    expect([download.suggestedFilename(), recording.nodes.length, recording.incomplete]).toEqual([
      'long-run.recording.json',
      6000,
      undefined,
    ]);
  });

  test('save writes the snapshot file, and asks for the folder once', async ({ page }) => {
    const { asked, text } = await page.evaluate(async () => {
      // No test can operate the system's folder dialog, so the origin's private folder is what gets picked.
      const folder = await navigator.storage.getDirectory();
      let asked = 0;
      Object.assign(window, { showDirectoryPicker: async () => (asked++, folder) });
      const store = createStore('Account', { n: 0 });
      await __stellarDevtools.save();
      store.set({ n: 1, accessToken: 'made-up-token-value' });
      await __stellarDevtools.save();
      const file = await (await folder.getDirectoryHandle('.stellar')).getFileHandle('snapshot.json');
      return { asked, text: await (await file.getFile()).text() };
    });
    expect(asked).toBe(1);
    expect(JSON.parse(text)).toMatchObject({
      savedAt: expect.any(String),
      stores: [{ name: 'Account', history: [{}, { state: { n: 1 } }] }],
    });
    expect(text).not.toContain('made-up-token-value');
  });

  test('http leaves out a value that has since proved to be a secret', async ({ page }) => {
    const [request] = await page.evaluate(async () => {
      const store = createStore('Account', {});
      await fetch('/api/cart?note=plain-looking-words', { method: 'POST' });
      store.set({ password: 'plain-looking-words' });
      return __stellarDevtools.http();
    });
    expect(request.url).toBe('/api/cart?note=[redacted]');
  });

  test('it goes when Stellar stops', async ({ page }) => {
    expect(await page.evaluate(() => ((window as any).stellar.stop(), '__stellarDevtools' in window))).toBe(false);
  });
});
