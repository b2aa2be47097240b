import type { Frame } from '@playwright/test';
import axe from 'axe-core';
import { click, expect, inspect, NARROW, test, WIDE } from './panel.ts';

async function violationsIn(panel: Frame): Promise<string[]> {
  const { violations } = await panel.evaluate<axe.AxeResults>(`axe.run({ resultTypes: ['violations'] })`);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
  );
}

for (const [theme, surface] of [
  ['light', 'rgb(255, 255, 255)'],
  ['dark', 'rgb(40, 40, 40)'],
] as const) {
  test(`every view follows the ${theme} theme, fits a narrow dock, and passes axe-core`, async ({ launch, demo }) => {
    const stellar = await launch({ host: false, theme });
    const ui = await inspect(stellar, await stellar.open(demo.url), { grouped: true });
    const { page, panel, devtools, rows, button } = ui;
    await expect(panel.locator('body')).toHaveCSS('background-color', surface);
    await panel.evaluate(axe.source);
    async function check() {
      for (const size of [NARROW, WIDE]) {
        await devtools.setViewportSize(size);
        await expect(panel.getByRole('textbox', { name: 'Question for the agent' })).toHaveCount(size === WIDE ? 1 : 0);
        expect(await violationsIn(panel)).toEqual([]);
        const outside = (controls: Element[]) =>
          controls
            .filter((control) => control.getBoundingClientRect().right > innerWidth)
            .map(({ outerHTML }) => outerHTML);
        expect(await panel.locator('button, input, select').evaluateAll(outside)).toEqual([]);
      }
    }

    await ui.record(async () => {
      await demo.add(page, 'Mars globe');
      await demo.race(page);
    });
    await button('Show').click();
    await check();
    await ui.show('HTTP');
    await rows('Requests', '/api/cart').click();
    await check();
    await ui.show('History');
    await ui.lines('History', 'Add Mars globe').click();
    await button('1 finding').click();
    await panel.getByRole('list', { name: 'Errors and findings' }).getByRole('button').click();
    await ui.act(ui.lines('Diff', 'quote.price'), 'Pin');
    await check();
    await panel.getByRole('checkbox', { name: 'Group' }).uncheck();
    await rows('History', '/api/cart').click();
    await ui.act(ui.lines('Diff').first(), 'Why?');
    await check();
    await ui.show('State');
    await button('Pause').click();
    await button('0 agents').click();
    expect(await violationsIn(panel)).toEqual([]);
  });
}

test('it follows a change of theme while it is open', async ({ ui: { devtools, panel } }) => {
  await devtools.evaluate(`import('./core/common/common.js').then(({ Settings }) =>
    Settings.Settings.instance().moduleSetting('ui-theme').set('dark'))`);
  await expect(panel.locator('body')).toHaveCSS('background-color', 'rgb(40, 40, 40)');
});

test('it works by keyboard alone, and remembers its panes', async ({ ui }) => {
  const { page, panel, devtools, rows, lines } = ui;
  const press = async (...keys: string[]) => {
    for (const key of keys) await devtools.keyboard.press(key);
  };
  await panel.getByRole('tab', { name: 'History' }).click();
  await press('Control+e');
  await expect(ui.button('Stop')).toBeVisible();
  await page.evaluate(`counter.set({ box: { lid: { open: true } } })`);
  await click(page, 'Increment');
  await expect(rows('History')).toHaveCount(4);

  await press('Control+f');
  await expect(panel.getByRole('searchbox', { name: 'Search history' })).toBeFocused();
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'ArrowDown');
  await expect(rows('Stores', 'Counter')).toHaveAttribute('aria-selected', 'true');
  await press('Tab', 'Tab', 'ArrowUp', 'ArrowUp');
  await expect(ui.details.getByRole('heading')).toHaveText('Counter #1');
  await press('Tab', 'ArrowLeft', 'ArrowLeft');
  const divider = panel.getByRole('separator', { name: 'Resize history' });
  await expect(divider).toHaveAttribute('aria-valuenow', '47');

  await panel.getByRole('tree', { name: 'Diff' }).focus();
  await press('ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await expect(lines('Diff').last()).toHaveAttribute('aria-selected', 'true');
  await press('Tab', 'Enter');
  await expect(panel.getByRole('region', { name: 'Why' })).toContainText('box.lid.open: added true');

  await press('Control+e');
  await panel.getByRole('application', { name: 'Timeline' }).focus();
  await press('ArrowRight', 'ArrowRight');
  await expect(panel.getByRole('region', { name: 'Node details' }).getByRole('heading')).toHaveText(
    'click "Increment"',
  );

  await panel.goto(panel.url());
  await expect(divider).toHaveAttribute('aria-valuenow', '47');
  const { x, y } = (await divider.boundingBox())!;
  await devtools.mouse.move(x, y + 100);
  await devtools.mouse.down();
  await devtools.mouse.move(x + 150, y + 100, { steps: 2 });
  await devtools.mouse.up();
  await expect.poll(async () => (await divider.boundingBox())!.x).toBeCloseTo(x + 150, -1);
});
