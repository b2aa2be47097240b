import { closeSync, ftruncateSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_RECORDING_BYTES } from '../../../core/recording/read.ts';
import { fileOf, longRecording, OLD_RECORDING } from '../../fixtures/panel/recordings.ts';
import { click, expect, inspect, isRecording, test } from './panel.ts';

test('a recording runs across a reload, is named and exported, and outlives the browser', async ({ launch, url }) => {
  const first = await launch({ host: false });
  let ui = await inspect(first, await first.open(url));
  await ui.record(async () => {
    await click(ui.page, 'Increment');
    await expect(ui.rows('History', 'Increment')).toBeVisible();
    await ui.page.reload();
    await click(ui.page, 'Tick');
    await expect.poll(() => isRecording(ui.page)).toBe(true);
  });
  expect(await isRecording(ui.page)).toBe(false);
  await ui.panel.getByRole('textbox', { name: 'Recording name' }).fill('two loads');
  const { name, text } = await ui.exported();
  expect(name).toBe('two-loads.recording.json');
  const clicks = JSON.parse(text).nodes.filter((node: any) => node.type === 'click');
  expect(clicks).toMatchObject([
    { label: 'Increment', load: 1 },
    { label: 'Tick', load: 2 },
  ]);
  await expect(ui.rows('Recordings')).toHaveText([/two loads/]);
  await first.close();

  const second = await launch({ host: false, profile: first.profile });
  ui = await inspect(second, await second.open('about:blank'));
  await ui.show('Recordings');
  await expect(ui.rows('Nodes', 'click')).toHaveText([/Increment/, /Tick/]);
  await ui.button('Delete').click();
  await expect(ui.panel.getByText('No recordings yet')).toBeVisible();
  await ui.button('Undo').click();
  await expect(ui.rows('Recordings')).toHaveText([/two loads/]);
});

test('the page, the panel and agents share one recording state', async ({ stellar, agent, url }) => {
  const page = await stellar.open(url);
  await page.evaluate(`__stellarDevtools.record.start('from the page')`);
  await click(page, 'Increment');
  let ui = await inspect(stellar, page);
  await expect(ui.button('Stop')).toBeVisible();
  await agent.sees('Counter');
  expect(await agent.text('stellar_recording', { action: 'stop' })).toContain('Increment');
  await expect(ui.button('Record')).toBeVisible();
  expect(await isRecording(page)).toBe(false);

  await agent.text('stellar_recording', { action: 'start', name: 'from the agent' });
  await expect(ui.button('Stop')).toBeVisible();
  await click(page, 'Tick');
  expect(await page.evaluate('__stellarDevtools.record.stop().name')).toBe('from the agent');
  await ui.show('Recordings');
  await expect(ui.rows('Recordings')).toHaveText([/from the agent/, /from the page/]);
  await ui.rows('Recordings', 'from the page').click();
  await expect(ui.rows('Nodes', 'click')).toHaveText([/Increment/]);
  await ui.button('Delete').click();
  await expect(ui.rows('Recordings')).toHaveCount(1);

  // The page's backlog still holds both, and a new panel must neither double the one nor bring back the other.
  await ui.devtools.close();
  ui = await inspect(stellar, page);
  await ui.record(() => click(page, 'Tick'));
  await expect(ui.rows('Recordings')).toHaveText([/Recording /, /from the agent/]);
});

test("the console's recording survives a reload, and Stop works on a page that is paused", async ({ ui }) => {
  const { page, rows } = ui;
  await page.evaluate(`__stellarDevtools.record.start('from the page')`);
  await click(page, 'Increment');
  await expect(rows('History', 'Increment')).toBeVisible();
  await page.reload();
  await expect.poll(() => isRecording(page)).toBe(true);
  await click(page, 'Tick');
  await expect(rows('History', 'Tick')).toBeVisible();

  const resumed = page.evaluate('debugger');
  await expect(ui.devtools.getByText('Debugger paused').first()).toBeVisible();
  await ui.devtools.getByRole('tab', { name: 'Stellar' }).click();
  await ui.button('Stop').click();
  await expect(rows('Nodes', 'click')).toHaveText([/Increment/, /Tick/]);
  await ui.devtools
    .getByRole('tab', { name: /Sources/ })
    .first()
    .click();
  await ui.devtools.getByRole('button', { name: /Resume script execution/ }).click();
  await resumed;
  await ui.devtools.getByRole('tab', { name: 'Stellar' }).click();
  await expect.poll(() => isRecording(page)).toBe(false);
  await expect(ui.button('Record')).toBeVisible();
});

test('Stop is never offered before the page records', async ({ ui }) => {
  const { page, panel } = ui;
  const labels = await ui.button('Record').evaluateHandle((button) => {
    const seen = new Set([button.textContent]);
    new MutationObserver(() => seen.add(button.textContent)).observe(button, { subtree: true, characterData: true });
    return seen;
  });
  const shown = () => labels.evaluate((seen) => [...seen]);
  const opened = page.waitForEvent('dialog');
  const dismissed = page.evaluate('alert()');
  const dialog = await opened;
  await ui.button('Record').click();
  await expect(panel.getByText('The page is not responding')).toBeVisible();
  expect(await shown()).toEqual(['Record']);

  await dialog.dismiss();
  await dismissed;
  await ui.button('Record').click();
  await expect.poll(shown).toEqual(['Record', 'Stop']);
  expect(await isRecording(page)).toBe(true);
});

test('Import works with no app, takes files as people save them, and names what is wrong', async ({
  launch,
  sandbox,
}) => {
  const stellar = await launch({ host: false });
  const ui = await inspect(stellar, await stellar.open('about:blank'));
  const { panel, rows } = ui;
  const input = panel.locator('input[type=file]');
  const text = (name: string) =>
    `\ufeff${JSON.stringify({ ...OLD_RECORDING, name }, null, 2).replaceAll('\n', '\r\n')}`;

  const dataTransfer = await panel.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'dropped.json'));
    return transfer;
  }, text('dropped'));
  await panel.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await rows('Nodes', 'CartStore').click();
  await expect(ui.lines('Diff')).toHaveText([/total: 40 → 55/]);
  await input.setInputFiles(fileOf('wide.json', Buffer.from(text('UTF-16'), 'utf16le')));
  await expect(rows('Recordings')).toHaveText([/UTF-16/, /dropped/]);
  await expect(rows('Nodes').first()).toContainText('Añadir');

  const huge = join(sandbox.folder, 'huge.json');
  const descriptor = openSync(huge, 'w');
  ftruncateSync(descriptor, MAX_RECORDING_BYTES + 1);
  closeSync(descriptor);
  const refused = [
    [fileOf('cut.json', JSON.stringify(OLD_RECORDING).slice(0, 300)), /cut\.json.*cut off/],
    [fileOf('package.json', { name: 'shop' }), /package\.json.*not a Stellar recording/],
    [fileOf('next.json', { ...OLD_RECORDING, formatVersion: 99 }), /next\.json.*newer/],
    [huge, /huge\.json.*too large/],
  ] as const;
  for (const [file, message] of refused) {
    await input.setInputFiles(file);
    await expect(panel.getByRole('alert')).toHaveText(message);
    await ui.button('Dismiss').click();
  }
  await expect(rows('Recordings')).toHaveText([/UTF-16/, /dropped/]);

  await input.setInputFiles([fileOf('package.json', { name: 'shop' }), fileOf('one.json', text('one'))]);
  await expect(rows('Recordings')).toHaveCount(3);
  await expect(panel.getByRole('alert')).toContainText('package.json');
  await input.setInputFiles(fileOf('two.json', text('two')));
  await expect(panel.getByRole('alert')).toHaveCount(0);
});

test('a full quota is reported, and the recording can still be exported', async ({ launch, url }) => {
  const stellar = await launch({ host: false });
  const ui = await inspect(stellar, await stellar.open(url));
  const session = await stellar.context.newCDPSession(ui.panel);
  await session.send('Storage.overrideQuotaForOrigin', {
    origin: `chrome-extension://${stellar.extensionId}`,
    quotaSize: 1,
  });
  await ui.show('Recordings');
  await ui.panel.locator('input[type=file]').setInputFiles(fileOf('long.json', longRecording(5000)));
  await expect(ui.panel.getByRole('alert')).toContainText('storage quota is full');
  await expect(ui.rows('Recordings')).toHaveText([/not saved/]);
  expect(JSON.parse((await ui.exported()).text).nodes).toHaveLength(5000);
});

test('a stored database of version 1 opens, and a newer one is left alone', async ({ launch, url }) => {
  const stellar = await launch({ host: false });
  const ui = await inspect(stellar, await stellar.open(url));
  const recording = { ...OLD_RECORDING, formatVersion: 1, name: 'kept since version 1', findings: [] };
  // Written out in full, as version 1 left it on users' disks.
  const store = (version: number) =>
    ui.panel.evaluate(
      async ({ version, recording }) => {
        indexedDB.deleteDatabase('stellar');
        const request = indexedDB.open('stellar', version);
        request.onupgradeneeded = () => {
          const { name, recordedAt, duration } = recording;
          const summary = { id: 'one', name, recordedAt, duration, savedAt: 1, findings: 0, origins: [] };
          request.result.createObjectStore('summaries', { keyPath: 'id' }).put(summary);
          request.result.createObjectStore('recordings').put(recording, 'one');
          request.result.createObjectStore('taken');
        };
        await new Promise((resolve) => (request.onsuccess = resolve));
        request.result.close();
      },
      { version, recording },
    );

  await store(1);
  await ui.panel.goto(ui.panel.url());
  await ui.show('Recordings');
  await expect(ui.rows('Recordings')).toHaveText([/kept since version 1/]);
  await expect(ui.rows('Nodes')).toHaveCount(4);

  await store(99);
  await ui.panel.goto(ui.panel.url());
  await expect(ui.panel.getByRole('alert')).toContainText('A newer version of Stellar');
  expect(await ui.panel.evaluate('indexedDB.databases()')).toEqual([{ name: 'stellar', version: 99 }]);
});
