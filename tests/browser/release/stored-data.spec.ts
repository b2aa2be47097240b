import type { Frame } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { stored, storedFile } from '../../support/release.ts';
import type { StellarBrowser } from '../../support/stellar-browser.ts';
import { expect, test } from '../../support/test.ts';

const SIZE = { width: 1280, height: 720 };
const RECORDING = 'shipping-race.recording.json';

/** Leaves in the browser's profile what the released extension left in one. */
async function plantStoredData(stellar: StellarBrowser) {
  const page = await stellar.open(`chrome-extension://${stellar.extensionId}/manifest.json`);
  // The worker's own first write must not come after this one.
  await expect.poll(() => page.evaluate(() => chrome.storage.local.get())).not.toEqual({});
  await page.evaluate(
    async ({ settings, database }) => {
      await chrome.storage.local.clear();
      await chrome.storage.local.set(settings.extensionStorage);
      Object.assign(localStorage, settings.localStorage);
      indexedDB.deleteDatabase(database.name);
      const opening = indexedDB.open(database.name, database.version);
      opening.onupgradeneeded = () => {
        for (const { name, keyPath, records } of database.stores) {
          const store = opening.result.createObjectStore(name, { keyPath });
          for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
        }
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      opening.result.close();
    },
    { settings: stored('settings.json'), database: stored('indexeddb.json') },
  );
}

const recordingsIn = (panel: Frame) => panel.getByRole('listbox', { name: 'Recordings' }).getByRole('option');

/** Exports the recording that is open, which must be all of `original`, in its format or a later one. */
async function expectWhole(panel: Frame, original: any) {
  await expect(panel.getByRole('textbox', { name: 'Recording name' })).toHaveValue(original.name);
  const [download] = await Promise.all([
    panel.page().waitForEvent('download'),
    panel.getByRole('button', { name: 'Export', exact: true }).click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toMatchObject({
    ...original,
    formatVersion: expect.any(Number),
    description: expect.any(String),
  });
}

test("the release's settings, database and recording file open whole", async ({ launch, demo }) => {
  const first = await launch({ host: false });
  await plantStoredData(first);
  await first.close();

  const stellar = await launch({ host: false, profile: first.profile });
  // The settings are for these two origins, so they are answered here and never reach a network.
  await stellar.context.route(/^http:\/\/(staging\.test|localhost:4200)\//, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<p>An app</p>' }),
  );
  const page = await stellar.open('http://staging.test/');
  const { panel } = await stellar.openPanel(page, SIZE);

  await test.step('settings', async () => {
    await panel.getByRole('button', { name: /^0 agents/ }).click();
    const choice = (origin: string, name: string) =>
      panel.getByRole('group', { name: origin }).getByRole('checkbox', { name });
    for (const name of ['Share with agents', 'Allow screenshots', 'Redux']) {
      await expect(choice('http://staging.test', name)).toBeChecked();
    }
    await page.reload();
    expect(await page.evaluate('typeof __REDUX_DEVTOOLS_EXTENSION__')).toBe('function');
    await page.goto('http://localhost:4200/');
    await expect(choice('http://localhost:4200', 'Redux')).not.toBeChecked();
    expect(await page.evaluate('typeof __REDUX_DEVTOOLS_EXTENSION__')).toBe('undefined');
    await panel.getByRole('button', { name: /^0 agents/ }).click();

    const { profileId } = stored('settings.json').extensionStorage.settings;
    expect(JSON.stringify(await panel.evaluate(() => chrome.storage.local.get()))).toContain(profileId);
  });

  await test.step('saved recordings', async () => {
    await panel.getByRole('tab', { name: 'Recordings' }).click();
    await expect(recordingsIn(panel)).toHaveText([/Add to cart/, /Shipping race/]);
    const { records } = stored('indexeddb.json').stores.find(({ name }: any) => name === 'recordings');
    for (const { value } of records) {
      await recordingsIn(panel).filter({ hasText: value.name }).click();
      await expectWhole(panel, value);
    }
  });

  await test.step('a recording file', async () => {
    await panel.locator('input[type=file]').setInputFiles(storedFile(RECORDING));
    await expect(recordingsIn(panel)).toHaveCount(3);
    expect(stored(RECORDING).findings).toHaveLength(1);
    await expectWhole(panel, stored(RECORDING));
  });

  await test.step("the panel's preferences", async () => {
    await page.goto(demo.url);
    await panel.getByRole('tab', { name: 'History' }).click();
    await expect(panel.getByRole('checkbox', { name: 'Preserve log' })).not.toBeChecked();
  });
});
