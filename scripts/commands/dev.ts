import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { sourcesOf, type Part } from '../build/parts.ts';
import { fromRoot } from '../root.ts';
import { DEMO_SOURCES, rebundleDemo } from '../serve/serve-demo.ts';
import { greeting } from '../workbench/greeting.ts';
import { watchSaves } from '../workbench/saves.ts';
import { serveDemoForPerson } from '../workbench/serve-demo-for-person.ts';
import { openWorkbench } from '../workbench/workbench.ts';
import { setUp } from './set-up.ts';

const SOURCES = {
  demo: DEMO_SOURCES,
  extension: sourcesOf('extension'),
  host: sourcesOf('host'),
  lib: sourcesOf('lib'),
};
type Product = keyof typeof SOURCES;

/** In a process of its own, so that the demo is served meanwhile and an edit to a build script counts. */
async function build(part: Part): Promise<void> {
  await promisify(execFile)(process.execPath, [fromRoot('scripts/run.js'), 'build', part]);
}

async function rebuild(stale: ReadonlySet<Product>): Promise<void> {
  if (stale.has('demo')) await rebundleDemo();
  const inBrowser = (['extension', 'host'] as const).filter((part) => stale.has(part));
  await Promise.all(inBrowser.map(build));
  await (inBrowser.length ? workbench.reloadExtension() : workbench.reloadPage());
  // Last, since it is the slowest and the demo takes the library from its source.
  if (stale.has('lib')) await build('lib');
}

const saves = watchSaves(SOURCES);
await setUp();
const { url } = await serveDemoForPerson();
const workbench = await openWorkbench(url);
console.log(`${greeting('The demo shop', url)}\nEach save rebuilds and reloads what it touches.\n`);

/** Kept through a failure, so that the save which mends it also builds what was left undone. */
const stale = new Set<Product>();
for await (const changed of saves) {
  for (const product of changed) stale.add(product);
  try {
    await rebuild(stale);
    console.log(`Rebuilt ${[...stale].join(', ')}.`);
    stale.clear();
  } catch (error) {
    console.error(`${(error as Error).message}\nWaiting for the next save.`);
  }
}
