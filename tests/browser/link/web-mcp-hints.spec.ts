import { expect, test } from './link-test.ts';

test("Chromium's WebMCP gets its own hints and the titles, and its cancel fires the signal", async ({
  launch,
  app,
}) => {
  const browser = await launch({ host: false, args: ['--enable-features=WebMCP'] });
  const page = await browser.open(`${app.url}/?control`);
  await page.evaluate(`{
    const add = (name, more) => link.stellar.registerTool({
      name, description: name, handler: (_, { signal }) => new Promise(() => (window.held = signal)), ...more,
    });
    add('pay', { title: 'Pay now' });
    add('look', { annotations: { title: 'Look around', readOnlyHint: true } });
    add('sort', { annotations: { destructiveHint: false, debugging: true } });
  } 0`);
  const listed = () =>
    page.evaluate(`document.modelContext.getTools().then((tools) =>
      Object.fromEntries(tools.map(({ name, title, annotations }) => [name, { title, ...annotations }])))`);
  await expect.poll(listed).toMatchObject({
    stellar_act: { title: 'Stellar: act', consequentialHint: true, debugging: true },
    stellar_why: { consequentialHint: false, readOnlyHint: true, debugging: true, untrustedContentHint: true },
    pay: { title: 'Pay now', consequentialHint: true, debugging: false },
    look: { title: 'Look around', consequentialHint: false },
    sort: { consequentialHint: false, debugging: true },
  });

  await page.evaluate(`document.modelContext.getTools().then((tools) => {
    const { signal } = (window.controller = new AbortController());
    document.modelContext.executeTool(tools.find(({ name }) => name === 'pay'), {}, { signal }).catch(() => {});
  })`);
  await page.waitForFunction('window.held?.aborted === false');
  await page.evaluate('controller.abort()');
  // Sooner than the tool's own limit of 10 s, which would fire it too.
  await page.waitForFunction('held.aborted', null, { timeout: 8_000 });
});
