import { expect, test } from 'vitest';
import { loadPreferences } from '../../../extension/panel/model/preferences.ts';

function settingsWith(stored: string | null) {
  return { getItem: () => stored, setItem: (_: string, text: string) => void (stored = text) };
}

test("two panels keep each other's changes", () => {
  const settings = settingsWith('{"formatVersion":1,"preserve":false}');
  const [one, two] = [loadPreferences(settings), loadPreferences(settings)];
  one.storesShare.value = 30;
  two.showEvents.value = true;
  const { preserve, storesShare, showEvents } = loadPreferences(settings);
  expect([preserve.value, storesShare.value, showEvents.value]).toEqual([false, 30, true]);
});

test.each([null, '{', 'null', '{"formatVersion":2,"preserve":false}', '{"formatVersion":1,"preserve":0}'])(
  'stored %s gives the defaults',
  (stored) => expect(loadPreferences(settingsWith(stored)).preserve.value).toBe(true),
);
