import { type Page, test as base, type TestInfo } from '@playwright/test';
import { dirname, resolve } from 'node:path';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Recording } from '../core/recording/recording.ts';
import type { ReplayResult } from '../core/replay/drive.ts';
import type { Json } from '../core/values/encoded.ts';
import { askPage, inject } from './inject.ts';
import { replay, type ReplayOptions } from './replay.ts';

/** A page that hangs must not keep a failed test from being reported. */
const EVIDENCE_MS = 10_000;

export interface StellarFixture {
  /** {@link replay} in this test's page. A relative path counts from the spec's own folder. */
  replay(recording: Recording | string | URL, options?: ReplayOptions): Promise<ReplayResult>;
  /** A store's sanitized state now, or the value at a dotted path in it. */
  state(store: string, path?: string): Promise<Json | undefined>;
  /** All that has happened since the page loaded, with a `replay` section. */
  recording(name?: string): Promise<Recording>;
}

async function attachEvidence(page: Page, info: TestInfo, replayed: ReplayResult | undefined): Promise<void> {
  const hangs = new Promise<undefined>((resolve) => setTimeout(resolve, EVIDENCE_MS, undefined).unref());
  const evidence = await Promise.race([askPage(page, 'evidence', info.title).catch(() => undefined), hangs]);
  if (!evidence) return;
  const list = (title: string, lines: string[] = []): string[] =>
    lines.length ? [`## ${title}\n\n${lines.map((line) => `- ${line}`).join('\n')}`] : [];
  const briefing = [
    evidence.briefing,
    ...list(
      'Differences from the recording',
      replayed?.differences.map(({ message }) => message),
    ),
    ...list('Notes on the replay', replayed?.notes),
  ];
  // As files, so that every reporter names a path to open.
  async function attach(name: string, content: string, contentType: string): Promise<void> {
    const path = info.outputPath(name);
    await writeFile(path, content);
    info.attachments.push({ name, path, contentType });
  }
  await attach('stellar.recording.json', JSON.stringify(evidence.recording), 'application/json');
  await attach('stellar.briefing.md', briefing.join('\n\n'), 'text/markdown');
}

/**
 * Playwright's `test`, with Stellar in each page. A test that fails gets a recording and a briefing attached.
 *
 * @example
 * test('the race is gone', async ({ stellar }) => {
 *   expect((await stellar.replay('race.recording.json')).findings).toEqual([]);
 * });
 */
export const test: ReturnType<typeof base.extend<{ stellar: StellarFixture }>> = base.extend<{
  stellar: StellarFixture;
}>({
  stellar: [
    async ({ page, baseURL }, use, info) => {
      let replayed: ReplayResult | undefined;
      const besideSpec = (path: string): string =>
        existsSync(resolve(dirname(info.file), path)) || !existsSync(path) ? resolve(dirname(info.file), path) : path;
      await inject(page);
      await use({
        async replay(recording, options) {
          replayed = await replay(page, typeof recording === 'string' ? besideSpec(recording) : recording, {
            baseURL,
            ...options,
          });
          for (const description of replayed.notes) info.annotations.push({ type: 'replay', description });
          return replayed;
        },
        async state(store, path = '') {
          const { value, known } = (await askPage(page, 'state', { store, path })) ?? { known: [] };
          if (known)
            throw new Error(`The page has no store ${JSON.stringify(store)}. Known: ${known.join(', ') || 'none'}.`);
          return value;
        },
        async recording(name = info.title) {
          const evidence = await askPage(page, 'evidence', name);
          if (!evidence) throw new Error('Nothing is recorded yet. Open the app first, as with page.goto().');
          return evidence.recording;
        },
      });
      if (info.status !== info.expectedStatus) await attachEvidence(page, info, replayed);
    },
    { auto: true },
  ],
});
