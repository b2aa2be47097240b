// People update the extension and the host apart from their app's library.
import type { Page } from '@playwright/test';
import type { Agent } from '../../support/agent.ts';
import { withReleasedLibrary } from '../../support/release.ts';
import { expect, test } from '../../support/test.ts';
import { addToCart, expectNoSecret, routes } from './cart.ts';

const options = () => ({ routes, esbuild: withReleasedLibrary() });

/** What the page says to its developer or throws, apart from the frameworks' greetings. */
function complaintsOf(page: Page): string[] {
  const complaints: string[] = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (line) => ['warning', 'error'].includes(line.type()) && complaints.push(line.text()));
  return complaints;
}

async function expectTheStory(agent: Agent) {
  await agent.sees('CartStore');
  expect(await agent.text('stellar_why', { name: 'CartStore', path: 'total' })).toMatch(
    /total: 40 → 55.* ← POST \/api\/cart \(200, \d+ ms\).* ← click "Add"/,
  );
  const replies = await Promise.all([
    ...['snapshot', 'history', 'diff'].map((tool) => agent.text(`stellar_${tool}`, { name: 'CartStore' })),
    ...['describe', 'snapshot', 'http_traffic', 'events', 'ai_context'].map((tool) => agent.text(`stellar_${tool}`)),
  ]);
  expect(replies[0]).toMatch(/giftNote\W+\[redacted\]/);
  expectNoSecret(replies.join());
  expect(replies.join()).not.toMatch(/DiaryStore|CartStore#2|CartStore 2/);
}

test('an Angular app on the released library works with the panel and agents', async ({ stellar, agent, serve }) => {
  const page = await stellar.context.newPage();
  const complaints = complaintsOf(page);
  await page.goto((await serve('release-apps/angular.ts', options())).url);
  await addToCart(page);
  await test.step('with DevTools closed', () => expectTheStory(agent));

  const { panel } = await stellar.openPanel(page, { width: 1280, height: 720 });
  await expect(panel.getByRole('listbox', { name: 'Stores' })).toContainText('CartStore');
  await test.step('with DevTools open', () => expectTheStory(agent));

  await agent.text('stellar_recording', { action: 'start', name: 'again' });
  expect(await agent.text('stellar_ui')).toContain('button "Add"');
  expect(await agent.text('stellar_act', { action: 'click', target: 'button' })).toContain('total: 55 → 70');
  expect(await agent.text('stellar_recording', { action: 'stop' })).toContain('/api/cart');
  expect(await agent.text('stellar_page_tools')).toContain('get_total');
  expect(await agent.text('stellar_call', { tool: 'get_total', args: {} })).toContain('70');

  await expect(panel.getByRole('main')).toContainText('55 → 70');
  expectNoSecret(await panel.content());
  expect(complaints).toEqual([]);
});

test('a Redux app on the released library works, however it connects', async ({ stellar, agent, serve }) => {
  for (const app of ['redux-entry', 'redux-started', 'redux-connected']) {
    await test.step(app, async () => {
      const page = await stellar.context.newPage();
      const complaints = complaintsOf(page);
      await page.goto((await serve(`release-apps/${app}.ts`, options())).url);
      await addToCart(page);
      await expectTheStory(agent);
      expect(complaints).toEqual([]);
      await page.close();
    });
  }
});

test("the released library's bridge reaches today's host", async ({ page, agent, serve }) => {
  const { url } = await serve('release-apps/angular.ts', options());
  await page.goto(`${url}/?bridge=ws://localhost:${agent.bridgePort}/__stellar`);
  await addToCart(page);
  await expectTheStory(agent);
});
