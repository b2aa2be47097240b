import type { Page } from '@playwright/test';
import type { Agent } from '../../support/agent.ts';
import { addFrame, chooseForOrigin, expect, test, TEST_NAMES } from './link-test.ts';

/** The picture's size, and the colours of its first and last pixels. */
async function picture(agent: Agent, page: Page, args: Record<string, unknown>) {
  const { content, text } = await agent.call('stellar_screenshot', args);
  const image = content.find((block) => block.type === 'image');
  if (!image) throw new Error(text);
  return page.evaluate(async ({ data, mimeType }) => {
    const bitmap = await createImageBitmap(
      new Blob([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], { type: mimeType }),
    );
    const { width, height } = bitmap;
    const canvas = new OffscreenCanvas(width, height).getContext('2d')!;
    canvas.drawImage(bitmap, 0, 0);
    const at = (x: number, y: number) => canvas.getImageData(x, y, 1, 1).data.slice(0, 3).join();
    return { width, height, corners: [at(0, 0), at(width - 1, height - 1)] };
  }, image);
}

test('a screenshot shows only that tab, only when allowed, and never an unshared origin', async ({
  app,
  launch,
  agent,
}) => {
  const stellar = await launch({ args: TEST_NAMES });
  const page = await stellar.open(`${app.url}/?control&screenshots`);
  await page.evaluate(() => {
    document.documentElement.style.background = 'blue';
    document.body.innerHTML =
      '<div id="box" style="margin: 3000px 40px; width: 120px; height: 60px; background: red"></div>';
  });
  await agent.sees('Counter');
  const tab = 'screenshots';
  expect(await picture(agent, page, { tab })).toMatchObject({ corners: ['0,0,255', '0,0,255'] });
  expect(await picture(agent, page, { tab, target: '#box' })).toEqual({
    width: 120,
    height: 60,
    corners: ['255,0,0', '255,0,0'],
  });

  const otherOrigin = `http://127.0.0.1:${app.port}`;
  const other = await stellar.open(`${otherOrigin}/?who=other`);
  await agent.sees('who=other');
  await expect(picture(agent, page, { tab })).rejects.toThrow('not in front');
  await expect(picture(agent, other, { tab: 'who=other' })).rejects.toThrow('Screenshots are off');
  await chooseForOrigin(stellar, otherOrigin, { screenshots: true });
  await other.bringToFront();
  expect(await picture(agent, other, { tab: 'who=other' })).toMatchObject({ corners: ['255,255,255', '255,255,255'] });
  await expect(picture(agent, other, { tab: 'who=other', target: 'body' })).rejects.toThrow('needs withAgentControl()');

  await addFrame(other, `http://private.test:${app.port}/plain`);
  await expect(picture(agent, other, { tab: 'who=other' })).rejects.toThrow('not shared');
  await addFrame(
    await stellar.open(`http://private.test:${app.port}/plain`),
    `${app.url}/?who=inner&control&screenshots`,
  );
  await agent.sees('who=inner');
  await expect(picture(agent, page, { tab: 'who=inner' })).rejects.toThrow('not shared');
});
