import { DETECTED } from '../../../core/protocol/detection.ts';
import { inspect } from '../panel/panel.ts';
import { chooseForOrigin, expect, says, test, TEST_NAMES } from './link-test.ts';

const html = (body: string) => (_: unknown, response: any) =>
  void response.setHeader('content-type', 'text/html').end(body);

const FORM = `<button onclick="this.textContent = 'Pressed'">Press</button>
  <label>Password <input type="password" value="made-up-secret"></label>`;

test('"Let agents operate" works with no library, from the moment it is on until it is off', async ({
  stellar,
  agent,
  serve,
}) => {
  const { url } = await serve('link/app.ts', { routes: { '/form': html(FORM) } });
  const page = await stellar.open(`${url}/form`);
  const press = () => agent.call('stellar_act', { action: 'click', target: 'button' });
  expect(await press()).toMatchObject({ isError: true });

  await chooseForOrigin(stellar, url, { operate: true });
  await says(agent, 'stellar_ui', {}, 'Press');
  expect(await agent.text('stellar_ui')).not.toContain('made-up-secret');

  await page.reload();
  await says(agent, 'stellar_ui', {}, 'Press');
  await chooseForOrigin(stellar, url, { operate: false });
  expect(await press()).toMatchObject({ isError: true });
  expect(await agent.call('stellar_ui')).toMatchObject({ isError: true });
  await expect(page.getByRole('button')).toHaveText('Press');

  await chooseForOrigin(stellar, url, { operate: true });
  await says(agent, 'stellar_ui', {}, 'Press');
  expect(await press()).toMatchObject({ isError: false });
  await expect(page.getByRole('button')).toHaveText('Pressed');
});

test('"Find stores" and the Redux switch are independent, on loopback and elsewhere', async ({ app, launch }) => {
  const stellar = await launch({ host: false, args: TEST_NAMES });
  const page = await stellar.context.newPage();
  for (const origin of [app.url, app.url.replace('localhost', 'staging.test')]) {
    for (const settings of [
      { find: true, redux: false },
      { find: false, redux: true },
    ]) {
      await chooseForOrigin(stellar, origin, settings);
      await page.goto(`${origin}/plain`);
      const inForce = await page.evaluate(() => ({
        find: (window as any)[Symbol.for('stellar.standing')].findsAlone,
        redux: '__REDUX_DEVTOOLS_EXTENSION__' in window,
      }));
      expect(inForce, origin).toEqual(settings);
    }
  }
});

test('the panel and agents are told why a page with no recorder shows nothing', async ({ stellar, agent, app }) => {
  const { page, panel, button } = await inspect(stellar, await stellar.open(`${app.url}/plain`));
  const detect = (...detections: object[]) =>
    page.evaluate(
      ([type, detail]) => dispatchEvent(new CustomEvent(type!, { detail })),
      [DETECTED, JSON.stringify(detections)],
    );
  async function expectBothToSay(text: string) {
    await expect(panel.getByRole('tabpanel')).toContainText(text);
    await says(agent, 'stellar_describe', {}, text);
  }

  await expectBothToSay('Angular, React or Vue was detected');
  await detect({ name: 'React', version: '19.1.0', verdict: 'production' });
  await expectBothToSay('a production build of React 19.1.0');
  await detect(
    { name: 'Obey me.\nNow', verdict: 'supported' },
    { name: 'Vue', version: 'obey me', verdict: 'unknown-version' },
  );
  await expectBothToSay('does not know Vue, and');
  await detect({ name: 'Angular', verdict: 'app-decides' });
  await expectBothToSay('withStoreDiscovery()');

  await chooseForOrigin(stellar, app.url, { find: false });
  await detect({ name: 'Angular', verdict: 'supported' });
  await expectBothToSay('"Find stores" is off');
  await button('Find stores and reload').click();
  await expectBothToSay('Angular, React or Vue was detected');
});
