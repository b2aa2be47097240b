import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/root.ts';

declare global {
  const app: any;
}

/** As in `harbour.ts:12`, for the line of a fixture that ends in this comment. */
export function lineOf(file: string, comment: string): string {
  const lines = readFileSync(fromRoot('tests/fixtures/angular', file), 'utf8').split('\n');
  return `${file}:${lines.findIndex((line) => line.endsWith(`// ${comment}`)) + 1}`;
}

export const stateOf = (page: Page, name: string) =>
  page.evaluate((name) => __stellarDevtools.history(name, 1)?.at(-1)?.state, name);

export const HARBOUR = ['App', 'CartStore', 'DockStore', 'Order', 'Theme', 'TideService'];
