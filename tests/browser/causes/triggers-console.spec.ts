import type { Page } from '@playwright/test';
import { JWT } from '../operate/page-agent.ts';
import { expect, test } from './lab.ts';

const messages = (page: Page) => page.evaluate(() => story.triggers().filter((line) => line.startsWith('console')));

test('errors and warnings are logged with their causes, and sanitized', async ({ lab, page }) => {
  await lab.open();
  await page.evaluate((jwt) => {
    button('Save', async () => {
      console.warn('%cSlow %s: %d ms', 'color: red', 'save', 900);
      await fetch('/fail');
      console.error('Could not save', new RangeError(`Bad ${jwt}`), { user: { password: 'first-hush' }, tries: 2 });
      console.error('Refused API key:', 'second-hush');
      console.log('Not a fault');
      write('done');
    });
  }, JWT);
  await lab.click('Save');
  await lab.expectCauses({ done: '500 < GET /fail < click Save' });
  expect(await messages(page)).toEqual([
    'console warn: Slow save: 900 ms < click Save',
    expect.stringMatching(
      /^console error: Could not save RangeError: Bad \[redacted.* < 500 < GET \/fail < click Save$/,
    ),
    'console error: Refused API key: [redacted] < 500 < GET /fail < click Save',
  ]);
  const logged = await page.evaluate(() => JSON.stringify(story.log().events));
  expect(logged).toContain('"tries":2');
  expect(logged).not.toMatch(/hush|eyJ/);
});

test("the app's console behaves as before, under other wrappers too, and a flood is counted", async ({ lab, page }) => {
  await lab.open({ head: '<script>seen = []; console.warn = (...args) => seen.push(args)</script>' });
  const facts = await page.evaluate(() => {
    let reads = 0;
    const { error } = console;
    const result = error({
      get costly() {
        return reads++;
      },
      toString: () => String(reads++),
    });
    for (let row = 0; row < 500; row++) console.warn('Row', row);
    return { result, reads, name: error.name, last: (window as any).seen.at(-1) };
  });
  expect(facts).toEqual({ result: undefined, reads: 0, name: 'error', last: ['Row', 499] });
  await expect.poll(() => messages(page)).toContain('console warn: 480 more in that second, left out');
  expect(await messages(page)).toHaveLength(22);
  expect(await page.evaluate(() => (stopStellar(), String(console.error)))).toBe('function error() { [native code] }');
});

test("DevTools' console shows the app's own line, and no frame of Stellar's", async ({ launch, serve }) => {
  const script = 'function complain() {\n  console.error("No stock");\n  console.warn("Low stock");\n}';
  const { url } = await serve('causes/plain.ts', {
    head: '<script src="/shop.js"></script>',
    routes: {
      '/shop.js': (_, response) => void response.writeHead(200, { 'content-type': 'text/javascript' }).end(script),
    },
  });
  const browser = await launch({ host: false });
  const page = await browser.open(url);
  const session = await browser.context.newCDPSession(page);
  const stacks: string[] = [];
  session.on('Runtime.consoleAPICalled', ({ stackTrace }) => stacks.push(stackTrace!.callFrames[0]!.functionName));
  await session.send('Runtime.enable');
  const devtools = await browser.openDevTools(page);
  await page.evaluate('complain()');
  expect(await messages(page)).toEqual(['console error: No stock', 'console warn: Low stock']);
  await expect.poll(() => stacks).toEqual(['complain', 'complain']);

  const line = (text: string) =>
    devtools.locator('.console-message', { hasText: text }).locator('.console-message-anchor');
  await expect(async () => {
    await devtools.evaluate(`DevToolsAPI.showPanel('console')`);
    await expect(line('No stock')).toHaveText('shop.js:2', { timeout: 1000 });
  }).toPass();
  await expect(line('Low stock')).toHaveText('shop.js:3');
});
