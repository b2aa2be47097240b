import type { Frame, Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import type { StellarBrowser } from '../../support/stellar-browser.ts';
import { expect, test as base } from '../../support/test.ts';

export const WIDE = { width: 1280, height: 720 };
export const NARROW = { width: 400, height: 720 };

/** Runs in the panel before its own script, as if the person had unticked "Group" in an earlier one. */
function preferFlatHistory() {
  if (location.pathname.endsWith('/panel.html'))
    localStorage['stellar.preferences'] ??= JSON.stringify({ formatVersion: 1, grouped: false });
}

/** The real panel on a tab, with short ways to its controls. Its History is the flat list unless `grouped`. */
export async function inspect(stellar: StellarBrowser, page: Page, { grouped = false } = {}) {
  if (!grouped) await stellar.context.addInitScript(preferFlatHistory);
  const { devtools, panel } = await stellar.openPanel(page, WIDE);
  const button = (name: string | RegExp, within: Frame | Locator = panel) =>
    within.getByRole('button', { name, exact: true });
  const rows = (list: string, hasText?: string | RegExp) =>
    panel.getByRole('listbox', { name: list }).getByRole('option').filter({ hasText });
  const lines = (tree: string, hasText?: string | RegExp) =>
    panel.getByRole('tree', { name: tree }).getByRole('treeitem').filter({ hasText });
  return {
    page,
    devtools,
    panel,
    button,
    rows,
    lines,
    details: panel.getByRole('region', { name: 'Details', exact: true }),
    show: (tab: string) => panel.getByRole('tab', { name: tab, exact: true }).click(),
    /** Presses one of the buttons that a tree's row has while the pointer is on it. */
    async act(line: Locator, name: string) {
      await line.hover();
      await button(name, line).click();
    },
    /** Presses a button that copies, and gives what can then be pasted into the page. */
    async copied(press: () => Promise<void>, what: string): Promise<string> {
      await page.evaluate(() => {
        const field = (document.querySelector('textarea') ?? document.createElement('textarea')) as HTMLTextAreaElement;
        document.body.append(Object.assign(field, { value: 'nothing was copied' }));
        field.select();
      });
      await page.keyboard.press('ControlOrMeta+X');
      await press();
      await expect(panel.getByText(`Copied the ${what}.`)).toBeVisible();
      const field = page.locator('textarea');
      await expect(async () => {
        await field.clear();
        await field.press('ControlOrMeta+V');
        expect(await field.inputValue()).not.toBe('nothing was copied');
      }).toPass();
      return field.inputValue();
    },
    async exported() {
      const [download] = await Promise.all([devtools.waitForEvent('download'), button('Export').click()]);
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
    },
    async record(interaction: () => Promise<unknown>) {
      await button('Record').click();
      await expect(button('Stop')).toBeVisible();
      await interaction();
      await button('Stop').click();
      await expect(button('Export')).toBeVisible();
    },
  };
}

export type Inspected = Awaited<ReturnType<typeof inspect>>;

export function isRecording(page: Page | Frame): Promise<boolean> {
  return page.evaluate('window.__stellarDevtools?.describe().recordingActive');
}

export function click(page: Page | Frame, name: string): Promise<void> {
  return page.getByRole('button', { name }).click();
}

/** Answers the fixture's three requests only once all have come, so that they always overlap. */
function statusRoutes(): Routes {
  let waiting: (() => void)[] = [];
  return {
    '/status/*': (_, response, url) => {
      const status = Number(url.pathname.split('/').at(-1));
      waiting.push(() => response.writeHead(status, { 'content-type': 'application/json' }).end('{}'));
      if (waiting.length < 3) return;
      for (const answer of waiting) answer();
      waiting = [];
    },
  };
}

export const test = base.extend<{ url: string; ui: Inspected }>({
  /** The address of tests/fixtures/panel/app.ts. */
  url: async ({ serve }, use) => use((await serve('panel/app.ts', { routes: statusRoutes() })).url),
  /** The panel, open on that app. */
  ui: async ({ launch, url }, use) => {
    const stellar = await launch({ host: false });
    const ui = await inspect(stellar, await stellar.open(url));
    await expect(ui.rows('History', 'initial state')).toHaveCount(1);
    await use(ui);
  },
});

export { expect };
