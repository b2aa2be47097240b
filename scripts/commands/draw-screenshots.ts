import type { Locator } from '@playwright/test';
import { join } from 'node:path';
import { launchWithExtension } from '../browser/launch-with-extension.ts';
import { openPanel } from '../browser/open-panel.ts';
import { buildPart } from '../build/parts.ts';
import { fromRoot } from '../root.ts';
import { createSandbox } from '../sandbox.ts';
import { serveDemo } from '../serve/serve-demo.ts';

// Plays the demo with the real panel open, for the pictures in docs/images. Run it after changing the panel's look.
await buildPart('extension');
const sandbox = createSandbox();
const demo = await serveDemo();
const browser = await launchWithExtension({
  profile: join(sandbox.folder, 'profile'),
  env: sandbox.env,
  theme: 'light',
});
try {
  const page = await browser.context.newPage();
  await page.goto(demo.url);
  const { devtools, panel } = await openPanel(browser, page);
  await devtools.setViewportSize({ width: 1400, height: 720 });
  const button = (name: string): Locator => panel.getByRole('button', { name, exact: true });
  const press = (name: string): Promise<void> => page.getByRole('button', { name }).click();
  const draw = async (name: string): Promise<void> => {
    // A blank spot inside the panel, since it does not hear of a pointer that has left it.
    await devtools.mouse.move(100, 500);
    await devtools.screenshot({ path: fromRoot('docs/images', name) });
  };

  const row = (hasText: string | RegExp): Locator =>
    panel.getByRole('tree', { name: 'History' }).getByRole('treeitem').filter({ hasText });

  await page.getByRole('searchbox').fill('globe');
  await row(/input .*1 request · 2 changes/).waitFor();
  await press('Sign in');
  await button('Record').click();
  await button('Stop').waitFor();
  await press('Add Jupiter globe');
  await press('Add Mars globe');
  await press('Antarctica');
  await press('Europe');
  await page.getByText('$6 to Europe').waitFor();
  await page.getByText('Jupiter globe Saved').waitFor();
  await page.getByRole('checkbox').check();
  await press('Add Mars globe');
  await page.getByText('$240 to Antarctica').waitFor();
  await row('1 failed').waitFor();
  await button('Stop').click();
  await panel.getByRole('textbox', { name: 'Recording name' }).fill('Shipping race');
  await panel.getByRole('application').focus();
  await panel.getByRole('status').filter({ hasText: 'Saved' }).waitFor({ state: 'hidden' });
  await draw('timeline.png');

  await panel.getByRole('tab', { name: 'History' }).click();
  await row('Add Jupiter globe').click();
  await row('click "Antarctica"').click();
  await row('quote.price').click();
  const price = panel.getByRole('tree', { name: 'Diff' }).getByRole('treeitem', { name: 'quote.price' });
  await price.click();
  for (const name of ['Pin', 'Why?']) await price.getByRole('button', { name, exact: true }).click();
  await draw('panel.png');
} finally {
  await browser.context.close();
  await demo.close();
  sandbox.remove();
}
