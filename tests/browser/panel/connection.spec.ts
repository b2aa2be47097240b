import type { Page } from '@playwright/test';
import { BATCH_PIECE, CONNECT, LISTENER_READY, PAGE_READY } from '../../../core/protocol/page.ts';
import { EXTENSION_FOLDER } from '../../../scripts/root.ts';
import { click, expect, inspect, test } from './panel.ts';

async function stopWorker(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
}

test('it loses and doubles nothing when the worker dies, the route changes or Back restores the page', async ({
  ui,
  url,
}) => {
  const { page, rows } = ui;
  await click(page, 'Increment');
  await expect(rows('History', 'Increment')).toHaveCount(1);
  const worker = page.context().serviceWorkers()[0]!;
  await worker.evaluate('self.survived = true');
  await stopWorker(page);
  await click(page, 'Increment');
  await page.evaluate(`history.pushState(null, '', '/elsewhere'); window.cached = true`);
  await click(page, 'Increment');
  await expect(rows('History', 'Increment')).toHaveCount(3);
  expect(await page.context().serviceWorkers()[0]!.evaluate('self.survived')).toBeUndefined();

  await page.goto(`${url}/?second`);
  await expect(rows('History', 'Loaded')).toHaveCount(2);
  await page.evaluate('history.back()');
  await expect(rows('Stores', 'Counter')).toContainText('3');
  await expect.poll(() => page.evaluate('window.cached').catch(() => false)).toBe(true);
  await page.evaluate(`document.querySelector('button').click()`);
  await expect(rows('History', 'Increment')).toHaveCount(4);
  await expect(rows('History', 'Loaded')).toHaveCount(2);
  await expect(ui.lines('Diff')).toHaveText([/count: 3 → 4/]);
});

test('a page that comes and goes while the panel is busy is in the history, up to its last change', async ({
  ui,
  url,
}) => {
  const { page, panel, rows } = ui;
  await page.addInitScript((type) => addEventListener(type, () => (document.title = 'followed')), BATCH_PIECE);
  const session = await page.context().newCDPSession(panel);
  await session.send('Debugger.enable');
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  const resumed = panel.evaluate('debugger');
  await paused;

  await page.goto(`${url}/callback`);
  await expect(page).toHaveTitle('followed');
  await page.evaluate(`counter.set({ leaving: true }); location.replace('/home')`);
  await page.waitForURL('**/home');
  await session.send('Debugger.resume');
  await resumed;
  await expect(rows('History')).toHaveText([/Loaded/, /initial/, /callback/, /initial/, /leaving/, /home/, /initial/]);
});

test('frames and instances are listed apart, and markup in names stays text', async ({ ui, url }) => {
  const { page, panel, rows } = ui;
  await page.evaluate(
    (src) => void document.body.appendChild(Object.assign(document.createElement('iframe'), { src })),
    `${url}/inner`,
  );
  await expect(rows('Stores', 'Counter')).toHaveText([/^Counter 0/, /^Counter localhost:\d+\/inner 0/]);
  await ui.record(async () => {
    await page.frameLocator('iframe').getByRole('button', { name: 'Increment' }).click();
    await click(page, 'Tick');
  });
  await expect(panel.locator('.chart .lane title')).toHaveText(['Triggers', 'HTTP', /inner/, 'Counter']);
  await ui.show('History');
  await rows('Stores', 'inner').click();
  await expect(rows('History')).toHaveText([/Loaded.*inner/, /initial/, /Increment/]);

  const markup = '<img src=x onerror="document.title=1">`\n# x';
  await page.evaluate((name) => {
    const { addStore } = window as any;
    const [one, two] = [addStore(name, { [name]: name }), addStore(name, { which: 'second' })];
    two.set({ which: 'changed' });
    one.destroy();
  }, markup);
  const instances = rows('Stores', '<img src=x');
  await expect(instances).toHaveText([/ 1$/, /destroyed 0$/, / 1$/]);
  await instances.nth(1).click();
  await expect(rows('History')).toHaveText([/Loaded/, /initial state/, /destroyed/]);
  await expect(ui.lines('State')).toContainText(['<img src=x']);
  await expect(panel.locator('img')).toHaveCount(0);
});

test('each missing step is named', async ({ launch, serve, url }) => {
  const stellar = await launch({ host: false });
  const html = (body: string) => (_: unknown, response: any) =>
    void response.setHeader('content-type', 'text/html').end(body);
  const future = `<script>
    addEventListener('${LISTENER_READY}', () => postMessage({ source: '${CONNECT}', protocol: 99 }, '*', [new MessageChannel().port1]));
    dispatchEvent(new Event('${PAGE_READY}'));
  </script>`;
  const other = await serve('panel/app.ts', { routes: { '/plain': html('No library'), '/future': html(future) } });
  const { page, panel, button, rows } = await inspect(stellar, await stellar.open('about:blank'));
  await expect(panel.getByRole('heading', { name: 'Stellar cannot reach this page' })).toBeVisible();
  await page.goto(`${other.url}/plain`);
  await expect(panel.getByRole('tabpanel')).toContainText(/No Angular, React or Vue was detected.*connectStore/);
  await expect(button('Record')).toBeDisabled();
  await button('0 agents').click();
  await expect(panel.getByText('the native host is not running')).toContainText('stellar-devtools install');
  await page.goto(`${other.url}/future`);
  await expect(panel.getByRole('alert')).toContainText(/speaks protocol 99.*Update the extension/);
  await page.goto(`${url}/?bare`);
  await expect(panel.getByRole('tabpanel')).toContainText(/No store yet.*withStellarDevtools/);
  await page.evaluate(`addStore('Late', {}); 0`);
  await expect(rows('History', 'initial state')).toBeVisible();
  await page.goto(`${other.url}/plain`);
  await expect(panel.getByText('this is earlier history')).toBeVisible();
});

test('when the extension is reloaded, the page goes on and its history is there again', async ({ launch, url }) => {
  const stellar = await launch({ host: false });
  const { page, devtools, rows } = await inspect(stellar, await stellar.open(url));
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await expect(rows('History', 'initial state')).toBeVisible();
  await Promise.all([
    devtools.waitForEvent('close'),
    stellar.cdp.send('Extensions.loadUnpacked', { path: EXTENSION_FOLDER }),
  ]);
  await click(page, 'Increment');
  const again = await inspect(stellar, page);
  await expect(again.rows('History')).toHaveText([/Loaded/, /initial state/, /Increment/]);
  expect(errors).toEqual([]);

  // This browser closed DevTools, as above. One that leaves it open makes the orphaned panel's calls throw.
  await again.panel.evaluate(`chrome.runtime.connect = () => { throw new Error('Extension context invalidated.') }; 0`);
  await stopWorker(page);
  await expect(again.panel.getByRole('alert')).toContainText('close DevTools and open it again');
  await expect(again.rows('History', 'Increment')).toBeVisible();
});

test('what the page let go of is shown as a gap, and a huge store stays usable', async ({ launch, url }) => {
  const stellar = await launch({ host: false });
  const page = await stellar.open(url);
  await page.evaluate(`for (let count = 1; count <= 7000; count++) counter.set({ count })`);
  const { devtools, panel, rows, lines, show } = await inspect(stellar, page);
  await expect(lines('Diff')).toHaveText([/count: 6999 → 7000/]);
  expect(await rows('History').count()).toBeLessThan(60);

  await devtools.getByRole('tab', { name: 'Console' }).first().click();
  await page.evaluate(`for (let ticks = 1; ticks <= 100; ticks++) counter.set({ ticks })`);
  await expect(panel.locator('[aria-label=Details] h2')).toHaveText('Counter #7100');
  await devtools.getByRole('tab', { name: 'Stellar' }).click();
  await expect(rows('History').last()).toContainText('ticks');
  await expect(rows('History').last()).toBeInViewport();
  await panel.getByRole('listbox', { name: 'History' }).press('Home');
  await expect(rows('History', 'Gap')).toContainText(/the page no longer had [\d,]+ events/);

  await page.evaluate(`addStore('Huge', { rows: Array.from({ length: 350_000 }, (_, id) => ({ id })) }); 0`);
  await rows('Stores', 'Huge').click();
  await show('State');
  await lines('State', 'rows').click();
  await panel.getByRole('tree', { name: 'State' }).press('End');
  await expect(lines('State').last()).toContainText('349999: {id: 349999}');
  expect(await lines('State').count()).toBeLessThan(60);
});
