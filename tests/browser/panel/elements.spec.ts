import axe from 'axe-core';
import { click, expect, test } from './panel.ts';

test('the pane in the Elements panel shows the state behind the selected element, and why', async ({ launch, serve }) => {
  const stellar = await launch({ host: false });
  const page = await stellar.open((await serve('panel/react-app.tsx')).url);
  await click(page, 'Add');
  const devtools = await stellar.openDevTools(page);
  await devtools.setViewportSize({ width: 1900, height: 720 });
  await devtools.getByRole('tab', { name: 'Elements' }).click();
  const sidebar = devtools.getByRole('tablist').filter({ has: devtools.getByRole('tab', { name: 'Styles' }) });
  await sidebar.getByRole('button', { name: 'More tabs' }).waitFor();
  await devtools.evaluate(`import('./ui/legacy/legacy.js').then(({ ViewManager }) => {
    const { views } = ViewManager.ViewManager.instance();
    const [id] = [...views].find(([id, view]) => view.title() === 'Stellar' && id.includes('extension-sidebar'));
    return ViewManager.ViewManager.instance().showView(id);
  })`);
  const find = () => devtools.frames().find((frame) => frame.url().includes('/elements.html'));
  await expect.poll(() => !!find()).toBe(true);
  const pane = find()!;
  await expect(pane.getByRole('heading', { name: 'No component is known for this element' })).toBeVisible();

  await devtools.getByRole('button', { name: /Select an element in the page/ }).click();
  await page.locator('#badge').click({ force: true });
  await expect(pane.getByRole('main')).toContainText(/CartBadge the component's/);
  await expect(pane.getByRole('list', { name: 'State' })).toContainText(/useCart.*count: 0 → 1.*← click "Add"/);
  await click(page, 'Add');
  await expect(pane.getByRole('list', { name: 'State' })).toContainText('count: 1 → 2');

  await expect(pane.getByRole('main')).toContainText('<img src=x>');
  await expect(pane.locator('img')).toHaveCount(0);
  expect(await pane.content()).not.toContain('made-up-secret');
  await pane.evaluate(axe.source);
  expect((await pane.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);
});
