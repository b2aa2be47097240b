import type { Page } from '@playwright/test';
import { readFileSync, statSync } from 'node:fs';
import { checkRecordingSize, readRecording } from '../core/recording/read.ts';
import type { Recording } from '../core/recording/recording.ts';
import { driveReplay, liveWarning, type ReplayResult, type ReplaySettings } from '../core/replay/drive.ts';
import { pageVenue } from './page-venue.ts';

export interface ReplayOptions extends ReplaySettings {
  /** Where the app is served. The default is Playwright's `baseURL`, else the recorded origin if that is this machine's. */
  baseURL?: string;
}

function open(source: Recording | string | URL): Recording {
  if (typeof source !== 'string' && !(source instanceof URL))
    return readRecording(Buffer.from(JSON.stringify(source) ?? ''));
  const found = statSync(source, { throwIfNoEntry: false });
  if (!found?.isFile()) throw new Error(`There is no recording at ${source}. Give the path of a .recording.json file.`);
  checkRecordingSize(found.size);
  return readRecording(readFileSync(source));
}

/**
 * Does a recording's steps again, and gives the app the recorded responses in their recorded order.
 * It needs no extension, no library in the app and no back end. It rejects at a step whose target is gone.
 *
 * @example
 * const { findings, differences } = await replay(page, 'race.recording.json', { baseURL: 'http://localhost:4200' });
 */
export async function replay(
  page: Page,
  recording: Recording | string | URL,
  { baseURL, ...settings }: ReplayOptions = {},
): Promise<ReplayResult> {
  if (baseURL !== undefined && !/^https?:$/.test(URL.parse(baseURL)?.protocol ?? ''))
    throw new Error(`baseURL must be an address such as http://localhost:4200, not ${JSON.stringify(baseURL)}.`);
  const opened = open(recording);
  if (settings.network === 'live') console.warn(`[Stellar] ${liveWarning(opened)}`);
  const held = new Set<string>();
  const result = await driveReplay(
    pageVenue(page, baseURL, (text) => held.add(text)),
    opened,
    settings,
  );
  return { ...result, notes: [...result.notes, ...held] };
}
