import { expect, type Page } from '@playwright/test';
import fc from 'fast-check';
import type { HeldApi } from './held-api.ts';

/** All that an app did in one step of a journey. */
export interface Step {
  name: string;
  requests: string[];
  /** The runs of its effects, renders, computeds and callbacks, in order. */
  effects: string[];
  dom: string;
  console: string[];
}

/** A browser has six connections to one server, and the app's other files need some. */
const MOST_HELD = 2;

function listenToConsole(page: Page): string[] {
  const lines: string[] = [];
  page.on('pageerror', ({ message }) => lines.push(`uncaught: ${message}`));
  page.on('console', (message) => {
    const { url, lineNumber } = message.location();
    const [firstLine] = message.text().split('\n');
    lines.push(`${message.type()}: ${firstLine} at ${url.split('/').at(-1)}:${lineNumber}`);
  });
  return lines;
}

/** Runs in the page. Waits until the app has been idle for two whole frames, and gives the requests it waits for. */
async function untilIdle() {
  const progress = () => (window.witness?.busy === 0 ? witness.notes.length : NaN);
  for (let idleFrames = 0; idleFrames < 2;) {
    const before = progress();
    await new Promise(requestAnimationFrame);
    // The lowest priority, so it comes after every task that the app has queued.
    await (window as any).scheduler.postTask(() => {}, { priority: 'background' });
    idleFrames = progress() === before ? idleFrames + 1 : 0;
  }
  return [...witness.waiting].sort();
}

/** Every control of the page in a seeded order, twice unless it is marked `data-once`. */
async function controlsOf(page: Page, seed: number): Promise<string[]> {
  const names = await page
    .locator('[data-step]')
    .evaluateAll((controls) =>
      controls.flatMap(({ dataset }) => Array('once' in dataset ? 1 : 2).fill(dataset['step'])),
    );
  return fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed, numRuns: 1 })[0]!;
}

export interface Journey {
  page: Page;
  url: string;
  api: HeldApi;
  seed: number;
  /** Only these controls, in this order. */
  controls?: string[];
}

/** Uses each control of an app, while its requests are answered late and out of order. */
export async function walk({ page, url, api, seed, controls }: Journey): Promise<Step[]> {
  const lines = listenToConsole(page);
  const steps: Step[] = [];
  const dice = fc.sample(fc.nat(), { seed, numRuns: 500, unbiased: true });

  async function step(name: string, act: () => unknown) {
    await act();
    await expect(async () => {
      expect(await page.evaluate(untilIdle), `the requests under way after "${name}"`).toEqual(api.waiting());
    }).toPass({ intervals: [0], timeout: 30_000 });
    const seen = await page.evaluate(() => {
      // A reader is part of the test: looking at the stores must change nothing either.
      (window as any).__stellarDevtools?.snapshot();
      const dom = [
        location.pathname,
        document.activeElement?.outerHTML.slice(0, 40),
        document.documentElement.outerHTML,
      ];
      return { effects: witness.notes.splice(0), dom: dom.join('\n') };
    });
    steps.push({ name, requests: api.takeRequests(), ...seen, console: lines.splice(0) });
  }

  async function answerDownTo(most: number) {
    for (let waiting = api.waiting(); waiting.length > most; waiting = api.waiting()) {
      const chosen = waiting[dice.pop()! % waiting.length]!;
      await step(`answer ${chosen}`, () => api.answer(chosen));
    }
  }

  await step('load', () => page.goto(url));
  for (const name of controls ?? (await controlsOf(page, seed))) {
    const control = page.locator(`[data-step="${name}"]`);
    await step(`click ${name}`, () => control.click({ force: true }));
    if (await control.and(page.locator('input')).count()) {
      await step(`type in ${name}`, () => page.keyboard.press('a'));
      // Otherwise the next press would blur it, and a render for that would race the click.
      await step(`leave ${name}`, () => control.blur());
    }
    await answerDownTo(dice.pop()! % (MOST_HELD + 1));
  }
  await answerDownTo(0);
  return steps;
}
