import type { Page } from '@playwright/test';
import { SECRETS } from '../../fixtures/release-apps/secrets.ts';
import { expect } from '../../support/test.ts';

export const routes = { 'POST /api/cart': () => ({ id: 7 }) };

/** The one journey of every app in tests/fixtures/release-apps. */
export async function addToCart(page: Page) {
  await page.getByText('Total 40').waitFor();
  await page.getByRole('button', { name: 'Add' }).click();
  await page.getByText('Total 55').waitFor();
}

export function expectNoSecret(text: string) {
  expect(Object.values(SECRETS).filter((secret) => text.includes(secret))).toEqual([]);
}
