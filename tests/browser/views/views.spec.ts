import { getToolUiResourceUri, RESOURCE_MIME_TYPE } from '@modelcontextprotocol/ext-apps/app-bridge';
import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { bundleScript } from '../../../scripts/serve/bundle-app.ts';
import type { Agent } from '../../support/agent.ts';
import { expect, test as base } from '../../support/test.ts';

const SECRET = 'made-up-Zq81xWv07Lm3';
const MARKUP = '</script><img src=x>';
const capabilities = { extensions: { 'io.modelcontextprotocol/ui': { mimeTypes: [RESOURCE_MIME_TYPE] } } };

const test = base.extend<{ host: Agent; app: { url: string; reached: string[] }; chat: Page }>({
  host: async ({ connect }, use) => use(await connect({ capabilities })),
  app: async ({ serve }, use) => {
    const reached: string[] = [];
    const routes = {
      '/api/cart': () => ({ total: 55, note: MARKUP, accessToken: SECRET }),
      '/out/*': (request: { url?: string }) => reached.push(request.url!),
    };
    await use({ url: (await serve('views/app.ts', { routes })).url, reached });
  },
  chat: async ({ serve, page }, use) => {
    await page.goto((await serve('views/chat.ts')).url);
    await use(page);
  },
});

/** Calls a tool and draws its result, as a host does. */
async function show(chat: Page, { client, call }: Agent, name: string, args: Record<string, unknown>) {
  const tool = (await client.listTools()).tools.find((one) => one.name === name)!;
  const [resource] = (await client.readResource({ uri: getToolUiResourceUri(tool)! })).contents as any[];
  expect(resource).toMatchObject({ mimeType: RESOURCE_MIME_TYPE, _meta: { ui: { csp: { connectDomains: [] } } } });
  const result = await call(name, args);
  expect(JSON.stringify(result)).not.toContain(SECRET);
  await chat.evaluate((given) => (window as any).draw(...given), [resource.text, args, result]);
  return { result, view: chat.frameLocator('iframe') };
}

async function addToCart(page: Page) {
  await page.getByRole('button', { name: 'Add' }).click();
  await page.waitForFunction('cart.getState().total');
}

test("a recording shows as the panel's timeline, and is the same text in any host", async ({
  stellar,
  host,
  agent,
  app,
  chat,
}) => {
  const page = await stellar.open(app.url);
  await host.sees('Cart');
  await show(chat, host, 'stellar_recording', { action: 'start', name: 'Adding' });
  await expect.poll(() => chat.evaluate('asked')).toEqual(['teardown']);
  await addToCart(page);

  const { result, view } = await show(chat, host, 'stellar_recording', { action: 'stop' });
  await expect(view.getByRole('heading', { name: 'Adding' })).toBeVisible();
  await expect(view.locator('.lane text')).toHaveText(['Triggers', 'HTTP', 'Cart']);
  await view.getByRole('option', { name: 'Cart #1' }).click();
  await expect(view.getByRole('list', { name: 'Causes' })).toContainText(/GET \/api\/cart \(200.*click "Add"/);
  await expect(view.getByRole('treeitem')).toContainText(['total: 0 → 55', MARKUP, '[redacted]']);
  await expect(view.locator('img')).toHaveCount(0);
  const axis = await view.locator('.axis').textContent();
  await view.getByRole('button', { name: 'Zoom in' }).click();
  await expect(view.locator('.axis')).not.toHaveText(axis!);

  await chat.evaluate(`bridge.setHostContext({ theme: 'dark' })`);
  await expect(view.getByRole('main')).toHaveCSS('background-color', 'rgb(40, 40, 40)');
  const frame = chat.frames()[1]!;
  await frame.evaluate(axe.source);
  expect((await frame.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);
  await chat.screenshot({ path: test.info().outputPath('timeline.png') });

  await agent.sees('Cart');
  const plain = await agent.call('stellar_recording', { action: 'get' });
  expect(plain.text).toBe(result.text);
  const listed = [plain, await agent.client.listTools(), await agent.client.listResources()];
  expect(JSON.stringify(listed)).not.toMatch(/_meta|ui:\/\//);
  expect(JSON.stringify(await host.client.listTools()).length).toBeLessThan(12_000);
});

test("a page's view gets sanitized data, and no network", async ({ stellar, host, agent, app, chat }) => {
  const page = await stellar.open(app.url);
  await addToCart(page);
  const html = `<!doctype html><body style="height: 200px"><pre></pre><p>Signed in with ${SECRET}</p><output></output>
    <script>
      document.querySelector('pre').textContent = JSON.stringify(stellarData);
      const blocked = new Set();
      addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
        document.querySelector('output').textContent = [...blocked.add(effectiveDirective)].sort().join(' ');
      });
      fetch('${app.url}/out/fetch').catch(() => {});
      new Image().src = '${app.url}/out/image';
    </script>
    <script src="${app.url}/out/script"></script><a href="${app.url}/out/link">Leave</a>`;
  await page.evaluate(
    `window.end = registerApp({ name: 'cart_view', description: 'The cart.', html: ${JSON.stringify(html)}, handler: cart.getState }); 0`,
  );
  await expect.poll(async () => (await host.call('stellar_page_tools')).text).toContain('cart_view');

  const { result, view } = await show(chat, host, 'stellar_call', { tool: 'cart_view' });
  const own = view.frameLocator('iframe');
  await expect(own.locator('pre')).toHaveText(JSON.stringify({ total: 55, note: MARKUP, accessToken: '[redacted]' }));
  await expect(own.locator('p')).toHaveText('Signed in with [redacted]');
  await expect(own.locator('output')).toHaveText('connect-src img-src script-src-elem');
  await expect.poll(async () => (await chat.locator('iframe').boundingBox())!.height).toBeGreaterThan(200);
  await chat.screenshot({ path: test.info().outputPath('page-view.png') });
  await Promise.all([
    chat.waitForEvent('console', (message) => /Framing .* violates|Refused to frame/.test(message.text())),
    own.getByRole('link').click(),
  ]);
  expect(app.reached).toEqual([]);

  const source = JSON.stringify(await host.client.readResource({ uri: 'ui://app/cart_view' }));
  expect(source).toContain('Signed in with [redacted]');
  await agent.sees('Cart');
  const plain = await agent.call('stellar_call', { tool: 'cart_view' });
  expect([plain.text, plain._meta]).toEqual([result.text, undefined]);

  await page.evaluate('end()');
  expect(await host.call('stellar_call', { tool: 'cart_view' })).toMatchObject({ isError: true });
  expect(JSON.stringify(await host.client.listResources())).not.toContain('cart_view');
});

test('over the bridge, a view may use the official client, but not the host behind it', async ({ host, app, chat }) => {
  const page = await chat.context().newPage();
  await page.goto(`${app.url}/?bridge=${host.bridgePort}`);
  await addToCart(page);
  const client = Buffer.from(await bundleScript('./tests/fixtures/views/client.ts')).toString();
  await page.evaluate((html) => {
    const { registerApp, cart } = window as any;
    registerApp({ name: 'official', description: 'The cart.', html, handler: cart.getState });
    registerApp({
      name: 'huge',
      description: 'Much.',
      html: '<p>',
      handler: () => Array(30).fill('a b '.repeat(20_000)),
    });
  }, `<body><script>${client}</script>`);
  await expect.poll(async () => (await host.call('stellar_page_tools')).text).toContain('huge');
  await chat.bringToFront();

  const { view } = await show(chat, host, 'stellar_call', { tool: 'official', args: { currency: 'EUR' } });
  await expect(view.frameLocator('iframe').locator('p')).toHaveText([
    'in EUR',
    'total 55',
    'tool refused',
    'message refused',
  ]);
  expect(await chat.evaluate('asked')).toEqual([]);

  await show(chat, host, 'stellar_call', { tool: 'huge' });
  await expect(view.getByText(/too large to show here.*return less/)).toBeVisible();
  await expect(page.evaluate(`registerApp({ name: 'bare', handler() {} })`)).rejects.toThrow('"bare" needs html');
});
