import { expect, pageAgent, test } from './page-agent.ts';

test("types into Tiptap, and moves MUI's slider, whose input is hidden", async ({ page, serve }) => {
  await page.goto((await serve('operate/widgets.tsx')).url);
  await page.getByRole('slider').waitFor({ state: 'attached' });
  const agent = pageAgent(page);
  const typed = await agent.act('type', '.tiptap', 'hello world');
  expect(typed).toContain('"hello world"');
  expect(typed).not.toContain('something else');
  await expect(page.locator('.tiptap')).toHaveText('hello world');

  const slider = await agent.ref('slider "Volume"');
  expect(await agent.act('type', slider, '70')).toContain('volume: added 70');
  expect(await agent.act('press', slider, 'ArrowRight')).toContain('70 → 71');
  // The thumb glides to its place, and a drag begins wherever it is.
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
  expect(await agent.act('drag', slider, '-42,0')).toMatch(/→ 50 .*← drag "Volume" ← agent/);
});
