import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { launchOptions } from '../browser/launch-options.ts';
import { fromRoot } from '../root.ts';

// Chrome takes no SVG for an extension's icon. Run this after changing icon.svg, and commit the PNGs.
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage();
const svg = readFileSync(fromRoot('extension/icons/icon.svg'), 'utf8');
await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
for (const size of [16, 32, 48, 128]) {
  await page.setViewportSize({ width: size, height: size });
  await page.screenshot({ path: fromRoot(`extension/icons/icon-${size}.png`), omitBackground: true });
}
await browser.close();
