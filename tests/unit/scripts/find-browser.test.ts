import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { browserCandidates, findBrowser } from '../../../scripts/browser/find-browser.ts';

let folder: string;
function file(name: string, text = '') {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'stellar-path-'));
  vi.stubEnv('PATH', folder).stubEnv('CHROME_PATH', undefined);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

test('CHROME_PATH comes before PATH', () => {
  file('chromium');
  vi.stubEnv('CHROME_PATH', file('my-browser'));
  expect(findBrowser()).toBe(join(folder, 'my-browser'));
});

test('a wrong CHROME_PATH is an error, and no other browser is taken for it', () => {
  file('chromium');
  vi.stubEnv('CHROME_PATH', folder);
  expect(findBrowser).toThrow(/CHROME_PATH is ".*", which is not a file/);
});

test.skipIf(process.platform === 'win32')('a Snap on PATH is passed over', () => {
  file('chromium-browser', '#!/bin/sh\nexec /snap/bin/chromium "$@"\n');
  const chrome = file('google-chrome');
  expect(findBrowser()).toBe(chrome);
});

test('the usual places of macOS and Windows are searched', () => {
  expect(browserCandidates('darwin', {}, '/Users/dev')).toEqual(
    expect.arrayContaining([
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Users/dev/Applications/Chromium.app/Contents/MacOS/Chromium',
    ]),
  );
  expect(browserCandidates('win32', { PROGRAMFILES: 'C:\\Program Files' }, '')).toContain(
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  );
});
