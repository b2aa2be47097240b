import type { Page } from '@playwright/test';
import { pageAgent } from '../browser/operate/page-agent.ts';
import { expect, test } from '../support/test.ts';
import { figure, median, printTable, ratio, verdict } from './report.ts';

const ROUNDS = 7;
const card = (i: number) =>
  `<li><h3>Product ${i}</h3><p>In stock: <b>${i % 9}</b></p><a href="/p/${i}">Details</a>` +
  `<div><label>Quantity <input value="1"></label><button><span>Add</span></button></div></li>`;

async function timed(page: Page, work: () => Promise<string>) {
  // A change between rounds keeps either side from answering out of a cache.
  await page.evaluate(() => void (document.querySelector('h3')!.textContent += '.'));
  const start = performance.now();
  const { length } = await work();
  return { ms: performance.now() - start, length };
}

test('outline speed', async ({ serve, stellar, agent }) => {
  const body = `<ul>${Array.from({ length: 500 }, (_, i) => card(i)).join('')}</ul>`;
  const page = await stellar.open((await serve('operate/plain.ts', { body })).url);
  await agent.sees('Plain');
  const elements = await page.locator('li, li *').count();
  const whole = { maxChars: 1_000_000 };
  expect(await agent.text('stellar_ui', whole)).toContain('Product 499');

  const ways = {
    'Playwright `ariaSnapshot`': () => page.locator('body').ariaSnapshot(),
    '`stellar_ui` through the host, whole page': () => agent.text('stellar_ui', whole),
    '`stellar_ui` through the host, default budget': () => agent.text('stellar_ui'),
  };
  const runs = Object.keys(ways).map(() => [] as Awaited<ReturnType<typeof timed>>[]);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, work] of Object.values(ways).entries()) {
      const run = await timed(page, work);
      if (round) runs[i]!.push(run);
    }
  }
  const times = runs.map((rounds) => median(rounds.map(({ ms }) => ms)));
  printTable(
    `Outline of ${figure(elements)} elements`,
    Object.keys(ways).map((way, i) => ({
      way,
      ms: times[i]!,
      characters: runs[i]![0]!.length,
      ratio: ratio(times[i]!, times[0]!),
      'at most 1×': i ? verdict(times[i]! <= times[0]!) : '',
    })),
    `Medians of ${ROUNDS} alternating rounds, after one to warm up.`,
  );
});

test('outline size', async ({ demo, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(demo.url);
  await demo.add(page, 'Mars globe');
  const outline = Buffer.byteLength(await pageAgent(page).ui());
  const { length: png } = await page.screenshot();
  printTable(
    'Outline of the demo against a screenshot',
    [
      {
        'outline, bytes': outline,
        'PNG, bytes': png,
        share: `${figure((outline / png) * 100)}%`,
        'at most 5%': verdict(outline <= png * 0.05),
      },
    ],
    'The outline covers the whole page, the screenshot its 1280×720 viewport.',
  );
});
