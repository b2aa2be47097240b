import type { Locator } from '@playwright/test';
import { fileOf, longRecording } from '../../fixtures/panel/recordings.ts';
import { click, expect, inspect, test } from './panel.ts';

const boxOf = async (mark: Locator) => (await mark.locator('.shape').boundingBox())!;

test('Stop opens a timeline whose lanes, colours and lines tell the story', async ({ ui }) => {
  const { page, panel, devtools, button } = ui;
  await ui.record(async () => {
    await click(page, 'Increment');
    await click(page, 'Load');
    await page.waitForFunction('counter.get().got200 && counter.get().got404 && counter.get().got500');
  });
  const chart = panel.getByRole('application', { name: 'Timeline' });
  const bars = chart.locator('[data-type=http-request]');
  await expect(chart.locator('.lane text')).toHaveText(['Triggers', 'HTTP', 'Counter']);
  for (const [place, tone] of ['green', 'yellow', 'red'].entries())
    await expect(bars.nth(place)).toContainClass(`ink-${tone}`);
  const tops = await Promise.all((await bars.all()).map(async (bar) => (await boxOf(bar)).y));
  expect(new Set(tops).size).toBe(3);
  await expect(chart.locator('[data-type=click]').first()).toContainClass('ink-orange');
  for (const tone of ['blue', 'orange', 'green'])
    await expect(chart.locator(`.line.ink-${tone}`)).toHaveCSS('stroke-dasharray', '4px, 3px');

  await test.step('a node brings its whole chain, and no other', async () => {
    await ui.rows('Nodes', /\(404, /).click();
    await expect(panel.getByRole('region', { name: 'Node details' })).toContainText(/← click "Load".*→ Counter/);
    await expect(chart.locator('[data-type=http-request].in-chain')).toHaveText([/404/]);
    await expect(chart.locator('[data-type=click].in-chain')).toHaveText([/Load/]);
    await bars.last().click({ position: { x: 2, y: 8 } });
    await expect(chart.locator('[data-type=http-request].in-chain')).toHaveText([/500/]);
  });

  await test.step('it zooms and pans', async () => {
    const axis = () => chart.locator('.axis text').allTextContents();
    const whole = await axis();
    const { x, y, width } = (await chart.boundingBox())!;
    await devtools.mouse.move(x + width / 2, y + 40);
    await devtools.mouse.wheel(0, -720);
    await expect.poll(axis).not.toEqual(whole);
    const zoomed = await axis();
    await devtools.mouse.down();
    await devtools.mouse.move(x + width / 2 - 300, y + 40, { steps: 3 });
    await devtools.mouse.up();
    await expect.poll(async () => parseFloat((await axis())[0]!)).toBeGreaterThan(parseFloat(zoomed[0]!));
    await button('Fit').click();
    await expect.poll(axis).toEqual(whole);
  });
});

test("the demo's race is marked, and Copy for AI explains itself", async ({ launch, demo }) => {
  const stellar = await launch({ host: false });
  const ui = await inspect(stellar, await stellar.open(demo.url));
  const { page, panel } = ui;
  await ui.record(async () => {
    await page.getByRole('searchbox').fill('moon');
    await demo.race(page);
  });
  await expect(panel.locator('.chart [data-type=ngrx-event]').first()).toContainClass('ink-blue');
  await expect(panel.locator('.chart .flag').first()).toBeVisible();
  await ui.button('Show', panel.getByRole('list', { name: 'Findings' })).click();
  await expect(panel.getByRole('region', { name: 'Node details' })).toContainText(
    /chooseDestination.*shipping\.store\.ts:\d+/,
  );
  await expect(ui.lines('Diff', 'quote.price')).toContainText('6 → 240');

  const markdown = await ui.copied(() => ui.button('Copy for AI').click(), 'Markdown');
  const { storeContext } = JSON.parse((await ui.exported()).text);
  expect(markdown).toContain(storeContext.ShippingStore.slice(0, 20));
  await panel.locator('input[type=file]').setInputFiles(fileOf('pasted.md', markdown.replaceAll('\n', '\r\n')));
  await expect(ui.rows('Recordings')).toHaveCount(2);
  await expect(panel.getByRole('heading', { name: 'Findings (1)' })).toBeVisible();
});

test('a recording of 10,000 nodes draws only what a screen can show', async ({ ui }) => {
  const { panel } = ui;
  await ui.show('Recordings');
  await panel.locator('input[type=file]').setInputFiles(fileOf('long.json', longRecording(10_000)));
  await expect(panel.getByText('10,000 nodes')).toBeVisible();
  expect(await panel.locator('.chart .mark').count()).toBeLessThan(600);
  expect(await ui.rows('Nodes').count()).toBeLessThan(60);
  await panel.getByRole('listbox', { name: 'Nodes' }).press('End');
  await expect(panel.locator('.chart .mark.selected')).toHaveCount(1);
  await expect(panel.getByRole('list', { name: 'Causes' })).toContainText(/click "Add 199\d"/);
});
