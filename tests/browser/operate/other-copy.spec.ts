import { fromRoot } from '../../../scripts/root.ts';
import { bundleApp } from '../../../scripts/serve/bundle-app.ts';
import { withReleasedLibrary } from '../../support/release.ts';
import { expect, test } from './page-agent.ts';

for (const [library, options] of Object.entries({ 'this library': () => undefined, '0.5.0': withReleasedLibrary })) {
  test(`another copy of Stellar can add agent control to the recorder of ${library}`, async ({ show, page }) => {
    const agent = await show(
      `<input id="word" type="password"><button onclick="word.type = 'text'">Show</button>
       <input id="city" oninput="fetch('/api/' + value).then(() => set({ city: value }))">`,
      { features: 'http', esbuild: options(), routes: { '/api/*': () => ({}) } },
    );
    await page.fill('#word', 'first-hush');
    await page.getByText('Show').click();
    const assets = await bundleApp(fromRoot('tests/fixtures/operate/second-copy.ts'));
    await page.addScriptTag({ type: 'module', content: Buffer.from(assets.get('/main.js')!).toString() });

    await expect.poll(() => agent.ui().catch(String)).toContain('button "Show"');
    expect(await agent.ui()).not.toContain('hush');
    expect(await agent.act('type', '#city', 'Oslo')).toMatch(/city: added "Oslo".* ← GET \/api\/Oslo \(200.* ← agent/);
  });
}

test('the state behind a target comes from the framework that rendered it, and never for a private one', async ({
  show,
  page,
}) => {
  const agent = await show('<button>Add</button><p>Loose</p><p data-stellar-private><button id="own">Pay</button></p>');
  await page.evaluate(() => {
    const places = [{ instance: 'Plain#1', path: ['log', 0] }];
    const behind = (element: Element) =>
      element.matches('button') ? { component: 'Cart', exact: true, places } : null;
    (window as any)[Symbol.for('stellar.frameworks')].set('test', { name: 'test', behind });
  });
  const behind = (target: string) => agent.raw('stellar_behind', { target });
  expect(JSON.parse((await behind(await agent.ref('"Add"'))).text)).toEqual({
    element: 'button "Add"',
    component: 'Cart',
    exact: true,
    places: [{ instance: 'Plain#1', path: ['log', 0] }],
  });
  expect(await behind('p')).toMatchObject({ isError: true, text: expect.stringContaining('No state is known') });
  expect(await behind('#own')).toEqual(await behind('#absent'));
});
