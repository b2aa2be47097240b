import type { Frame, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { describeElement } from '../../../extension/selection/describe-element.ts';
import { fromRoot } from '../../../scripts/root.ts';
import { bundleScript } from '../../../scripts/serve/bundle-app.ts';
import type { Agent } from '../../support/agent.ts';
import { expect, JWT, test } from './page-agent.ts';

/** Picks an element as a person does, and comes back to the Stellar tab. */
async function pick(devtools: Page, page: Page, selector: string) {
  const picker = devtools.getByRole('button', { name: /Select an element in the page/ });
  await picker.click();
  await expect(picker).toHaveAttribute('aria-pressed', 'true');
  const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(devtools.getByRole('treeitem', { selected: true })).toContainText(selector.slice(1));
  await devtools.getByRole('tab', { name: 'Stellar' }).click();
}

async function ask(panel: Frame, agent: Agent, question: string, button: string) {
  await panel.getByRole('textbox', { name: 'Question for the agent' }).fill(question);
  await panel.getByRole('button', { name: button }).click();
  await expect.poll(() => agent.text('stellar_selection')).toContain(question);
  return agent.text('stellar_selection');
}

test('the picked element and a panel entry reach the agent, asked for and pushed', async ({
  serve,
  stellar,
  agent,
}) => {
  const pushed: any[] = [];
  agent.client.fallbackNotificationHandler = async (notice) =>
    void (notice.method.includes('claude/channel') && pushed.push(notice.params));
  const page = await stellar.open((await serve('operate/react-app.tsx')).url);
  await page.getByLabel('Name').fill('Buyer');
  await agent.sees('Profile');
  expect((await agent.call('stellar_selection')).text).toMatch(/DevTools/);
  const { devtools, panel } = await stellar.openPanel(page);
  await panel.getByRole('checkbox', { name: 'Group' }).uncheck();

  await pick(devtools, page, '#save');
  const element = await ask(panel, agent, 'Why is this grey?', 'Ask about element');
  const source = readFileSync(fromRoot('tests/fixtures/operate/react-app.tsx'), 'utf8').split('\n');
  expect(element).toMatch(/<button> "Save"\n {2}selector: #save\n {2}size: \d+×\d+ at /);
  expect(element).toContain('React component: SaveButton in Profile');
  expect(element).toContain(`react-app.tsx:${source.findIndex((line) => line.includes('id="save"')) + 1}`);
  await expect.poll(() => pushed).toMatchObject([{ content: expect.stringMatching(/Why is this grey\?[^]*#save/) }]);

  await panel.getByRole('option').filter({ hasText: 'input' }).first().click();
  const entry = await ask(panel, agent, 'Who set this?', 'Ask about entry');
  expect(entry).toMatch(/Profile#\d+ snapshot 1\n {2}changes: name: "" → "Buyer"[^]*cause: ← input "Name"/);
});

async function describe(page: Page, expression: string) {
  const script = Buffer.from(await bundleScript('./extension/page-world/inspect.iife.ts')).toString();
  const evaluate = (code: string) => page.evaluate(`{ const $0 = ${expression}; ${code} }`);
  return describeElement({ evaluate, origin: new URL(page.url()).origin, script });
}

test('an element is described with no secret, in an app without agent control', async ({ show, page }) => {
  await show(
    `<div id="card">Key ${JWT} <textarea>first-hush</textarea><b data-stellar-private id="case-12">second-hush</b></div>
     <x-a><template shadowrootmode="open"><i>one</i><i>two</i></template></x-a>`,
    { features: 'http' },
  );
  expect((await describe(page, 'card')).title).toBe('<div> "Key [redacted]"');
  const hidden = await describe(page, 'card.lastChild');
  expect(hidden).toMatchObject({ title: '<b>', details: expect.stringMatching(/^selector: #card > b\n[^]*private/) });
  expect((await describe(page, `document.querySelector('x-a').shadowRoot.lastChild`)).details).toContain(
    'selector: body > x-a >>> i:nth-of-type(2)',
  );
  await expect(describe(page, 'undefined')).rejects.toThrow('element picker');
  await page.evaluate('running.stop()');
  expect((await describe(page, 'card')).title).toBe('<div>');
});

test('an Angular element is named by its components', async ({ serve, page }) => {
  await page.goto((await serve('operate/angular-forms.ts')).url);
  await page.getByLabel('Counter').check();
  const inCounter = `document.querySelector('app-counter p')`;
  await page.locator('app-counter p').waitFor();
  expect((await describe(page, inCounter)).details).toContain(
    'Angular component: Counter in App\nsource: src/app/counter.ts:12',
  );
});

test('a screenshot is given only where the app or the person allowed it, and can be cropped', async ({
  serve,
  stellar,
  agent,
}) => {
  const body =
    '<div style="height: 3000px"></div><div id="swatch" style="width: 120px; height: 60px; background: #f00"></div>';
  const { url } = await serve('operate/plain.ts', { body });
  const page = await stellar.open(`${url}?features=screenshots`);
  await agent.sees('Plain');
  const shot = async (args = {}) => {
    const { content, text } = await agent.call('stellar_screenshot', args);
    const image = content.find((block) => block.type === 'image');
    if (!image) return text;
    return page.evaluate(async (source) => {
      const bitmap = await createImageBitmap(await (await fetch(source)).blob());
      const canvas = new OffscreenCanvas(1, 1).getContext('2d')!;
      canvas.drawImage(bitmap, 0, 0, 1, 1);
      const [red, green] = canvas.getImageData(0, 0, 1, 1).data;
      return { width: bitmap.width, height: bitmap.height, isRed: red! > 200 && green! < 50 };
    }, `data:${image.mimeType};base64,${image.data}`);
  };
  expect(await shot()).toMatchObject({ isRed: false });
  expect(await shot({ target: '#swatch' })).toEqual({ width: 120, height: 60, isRed: true });
  expect((await agent.call('stellar_ui')).content.map(({ type }) => type)).toEqual(['text']);

  await page.goto(url);
  await expect.poll(shot).toContain('screenshots: true');
  const { panel } = await stellar.openPanel(page);
  await panel.getByRole('button', { name: /1 agent/ }).click();
  await panel.getByLabel('Allow screenshots').click();
  await expect.poll(shot).toMatchObject({ isRed: false });
});
