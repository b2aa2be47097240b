import type { Page } from '@playwright/test';

declare global {
  const lab: any;
  const __stellarDevtools: any;
}

export const LAB = 'recorder/lab.ts';

/** Opens the lab, and gives the list that its uncaught errors go to. */
export async function openLab(page: Page, url: string): Promise<string[]> {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (message) => void (/^\[Stellar\] Could not|^ERROR/.test(message.text()) && errors.push(message.text())),
  );
  await page.goto(url);
  return errors;
}
