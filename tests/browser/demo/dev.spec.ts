import { cpSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildPart, PARTS, sourcesOf } from '../../../scripts/build/parts.ts';
import { fromRoot } from '../../../scripts/root.ts';
import { expect, test } from './npm-script.ts';

test.skip(process.platform !== 'linux', 'Elsewhere there is always a display.');

/** A built copy of the checkout, whose source a test may edit. */
async function copyCheckout(copy: string) {
  for (const part of PARTS) await buildPart(part);
  const built = PARTS.flatMap((part) => [...sourcesOf(part), `dist/${part}`, `.cache/${part}.stamp`]);
  for (const path of new Set([...built, 'scripts', 'examples'])) {
    cpSync(fromRoot(path), join(copy, path), { recursive: true });
  }
  symlinkSync(fromRoot('node_modules'), join(copy, 'node_modules'));
}

test('npm run dev rebuilds and reloads on each save, and outlives a mistake', async ({ npm, sandbox }) => {
  test.slow();
  const copy = join(sandbox.folder, 'checkout');
  await copyCheckout(copy);
  /** As many editors do, by renaming a new file over the old one. */
  const save = (path: string, change: (text: string) => string) => {
    writeFileSync(join(copy, 'draft'), change(readFileSync(join(copy, path), 'utf8')));
    renameSync(join(copy, 'draft'), join(copy, path));
  };
  const isBuiltInto = (folder: string, text: string) =>
    readdirSync(join(copy, folder), { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.js'))
      .some((path) => readFileSync(join(copy, folder, path), 'utf8').includes(text));

  const dev = npm(['run', 'dev'], copy);
  await dev.prints('Each save rebuilds');
  const store = 'examples/shop/app/cart/cart.store.ts';
  save(store, (text) => `${text}const = ;`);
  await dev.prints('Waiting for the next save');

  save('instrumentation/entries/sanitize.ts', (text) => `${text}export const mark = 'new library';`);
  save('extension/panel/main.tsx', (text) => `${text}console.log('new panel');`);
  save('extension/content/content.iife.ts', (text) => `${text}history.replaceState(0, '', '?new-extension');`);
  save(store, (text) => text.replace('const = ;', '').replace("'CartStore'", "'NewStore'"));
  await dev.prints('Rebuilt');

  await dev.agentSees('NewStore', '?new-extension');
  expect([isBuiltInto('dist/lib', 'new library'), isBuiltInto('dist/extension', 'new panel')]).toEqual([true, true]);
});
