import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { BROWSER_NAMES, registrationsFor, type Machine } from '../../../native-host/setup/browsers.ts';
import { borrowRegistry, REGISTRY_KEYS, type Reg } from '../../../scripts/workbench/borrow-registry.ts';

const windows: Machine = { platform: 'win32', userHome: 'C:\\Users\\Zoë 山田', cwd: 'D:\\stellar', env: {} };
const keyOf = (vendor: string) => `HKCU\\Software\\${vendor}\\NativeMessagingHosts\\dev.stellar.devtools`;
const [CHROME, EDGE] = [keyOf('Google\\Chrome'), keyOf('Microsoft\\Edge')];
const manifestIn = (home: string) => `${home}\\host\\dev.stellar.devtools.json`;
const [OWN, DEMO] = ['C:\\Users\\Zoë 山田\\.stellar-devtools', 'D:\\stellar\\.cache\\home'];

const folder = mkdtempSync(join(tmpdir(), 'stellar-registry-'));
afterEach(() => rmSync(folder, { recursive: true, force: true }));

/** A stand-in for `reg.exe`, over a registry in which the person has installed the host for Chrome. */
function registry() {
  const values = new Map([[CHROME, manifestIn(OWN)]]);
  const reg: Reg = (verb, subject, file) => {
    if (verb === 'delete') return values.delete(subject!);
    if (verb === 'import') {
      const [, key, value] = /\[(.*)\]\r\n@=(.*)/.exec(readFileSync(subject!, 'utf16le'))!;
      return !!values.set(key!, JSON.parse(value!));
    }
    if (values.has(subject!))
      writeFileSync(file!, `[${subject}]\r\n@=${JSON.stringify(values.get(subject!))}`, 'utf16le');
    return values.has(subject!);
  };
  function start(home = DEMO) {
    const giveBack = borrowRegistry(home, folder, reg);
    for (const key of [CHROME, EDGE]) values.set(key, manifestIn(home));
    return giveBack;
  }
  return { values, start };
}

test.each([DEMO, OWN])(
  "with the home %s, the person's entry is put back, and one that they lacked is removed",
  (home) => {
    const { values, start } = registry();
    start(home)();
    expect([...values]).toEqual([[CHROME, manifestIn(OWN)]]);
  },
);

test('it knows every key and value that install writes', () => {
  const written = BROWSER_NAMES.flatMap((name) => registrationsFor(name, windows, DEMO));
  expect(new Set(written.map(({ registryKey }) => registryKey))).toEqual(new Set(REGISTRY_KEYS));
  expect(new Set(written.map(({ manifestFile }) => manifestFile))).toEqual(new Set([manifestIn(DEMO)]));
});

test('after a crash, the next run puts it back', () => {
  const { values, start } = registry();
  start();
  start()();
  expect(values.get(CHROME)).toBe(manifestIn(OWN));
});

test('an entry that was installed meanwhile stays', () => {
  const { values, start } = registry();
  const giveBack = start();
  values.set(CHROME, manifestIn('E:\\newer'));
  giveBack();
  expect(values.get(CHROME)).toBe(manifestIn('E:\\newer'));
});
