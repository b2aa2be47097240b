import type { Frame, Page } from '@playwright/test';
import { expect } from '../../support/test.ts';

declare global {
  const live: () => any;
}

export const routes = { '/api/item': () => ({ item: 'lamp', token: 'second-token' }) };

export async function load(page: Page) {
  await page.getByRole('button', { name: 'Load' }).click();
  await page.waitForFunction(() => live().item === 'lamp');
}

export const listFlat = (panel: Frame) => panel.getByRole('checkbox', { name: 'Group' }).uncheck();
export const entries = (panel: Frame) => panel.getByRole('listbox', { name: 'History' }).getByRole('option');

export const liveShop = (page: Page) =>
  page.evaluate(() => {
    const { item, token, seen } = live();
    return { item, token, seenAt: seen.get('at').getTime() };
  });

/** Puts the app back to the latest registration of its store. */
export async function travelToStart(panel: Frame) {
  await listFlat(panel);
  await entries(panel)
    .filter({ hasText: /initial/i })
    .last()
    .click();
  await panel.getByRole('button', { name: 'Time travel' }).click();
  await expect(panel.getByRole('button', { name: 'Return to present' })).toBeVisible();
}
