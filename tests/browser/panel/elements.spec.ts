import axe from 'axe-core';
import { click, expect, inspect, test } from './panel.ts';

test('the pane in the Elements panel shows the state behind the selected element, and why', async ({
  launch,
  serve,
}) => {
  const stellar = await launch({ host: false });
  const page = await stellar.open((await serve('panel/react-app.tsx')).url);
  await click(page, 'Add');
  const devtools = await stellar.openDevTools(page);
  await devtools.setViewportSize({ width: 1900, height: 720 });
  await devtools.getByRole('tab', { name: 'Elements' }).click();
  // Asks DevTools itself, since the pane's tab may hide in a menu. It is there once the extension adds it.
  const showPane = `import('./ui/legacy/legacy.js').then(({ ViewManager }) => {
    const manager = ViewManager.ViewManager.instance();
    return manager.views.has('stellar') && manager.showView('stellar');
  })`;
  const find = () => devtools.frames().find((frame) => frame.url().includes('/elements.html'));
  await expect.poll(async () => (await devtools.evaluate(showPane), !!find())).toBe(true);
  const pane = find()!;
  await expect(pane.getByRole('heading', { name: 'No component is known for this element' })).toBeVisible();

  await devtools.getByRole('button', { name: /Select an element in the page/ }).click();
  await page.locator('#badge').click({ force: true });
  await expect(pane.getByRole('main')).toContainText(/CartBadge linked by component/);
  await expect(pane.getByRole('list', { name: 'State' })).toContainText(/useCart.*count: 0 → 1.*← click "Add"/);
  await click(page, 'Add');
  await expect(pane.getByRole('list', { name: 'State' })).toContainText('count: 1 → 2');

  await expect(pane.getByRole('main')).toContainText('<img src=x>');
  await expect(pane.locator('img')).toHaveCount(0);
  expect(await pane.content()).not.toContain('made-up-secret');
  await pane.evaluate(axe.source);
  expect((await pane.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);
});

test('an agent gets the same for a target, once the switch lets it operate', async ({ stellar, agent, serve }) => {
  const page = await stellar.open((await serve('panel/react-app.tsx')).url);
  await click(page, 'Add');
  await agent.sees('useCart');
  const why = async () => (await agent.call('stellar_why', { target: '#badge' })).text;
  expect(await why()).toContain('Turn on "Let agents operate"');

  const { panel, button } = await inspect(stellar, page);
  await button('1 agent').click();
  await panel.getByRole('checkbox', { name: 'Let agents operate' }).click();
  await expect
    .poll(why)
    .toMatch(/rendered by CartBadge\. The link is only the component's[^]*count: 0 → 1.*← click "Add"/);
  expect(await why()).not.toContain('made-up-secret');
});
