import type { Page } from '@playwright/test';
import { expect, test } from './lab.ts';

const logged = (page: Page) => page.evaluate(() => JSON.stringify(story.log().events));

test('a field is secret for triggers by every rule by which it is for agents', async ({ lab, page }) => {
  await lab.open({
    body: `<label>Please enter the password that we sent to you <input></label>
      <input style="-webkit-text-security: disc"><input autocomplete="cc-exp"><input title="API key">
      <span id="caption">Your PIN (4 digits)</span><input aria-labelledby="caption">
      <div contenteditable aria-label="Recovery passphrase"></div><input aria-label="City">`,
  });
  await page.evaluate(() =>
    addEventListener('input', ({ target }: any) => write('typed', target.value ?? target.textContent)),
  );
  for (const [at, field] of (await page.locator('input, [contenteditable]').all()).entries())
    await field.fill(at < 6 ? `otter-${at}` : 'Lisbon');
  expect(await logged(page)).toContain('Lisbon');
  expect(await logged(page)).not.toContain('otter');
});
