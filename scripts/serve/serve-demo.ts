import { readFileSync } from 'node:fs';
import { shopRoutes } from '../../examples/shop/api/routes.ts';
import { fromRoot } from '../root.ts';
import { bundleApp, type Assets } from './bundle-app.ts';
import { serveApp, type Routes, type ServedApp } from './serve-app.ts';

/** What the demo's bundle is made from. */
export const DEMO_SOURCES = ['examples/shop/app', 'examples/shop/model.ts', 'instrumentation', 'core'];

/** Shared by every server of the demo in this process. */
const assets: Assets = new Map();

/** Bundles the demo from its source as it is now. Running servers go on with the new bundle, if there is one. */
export async function rebundleDemo(): Promise<void> {
  for (const [path, content] of await bundleApp(fromRoot('examples/shop/app/main.ts'))) assets.set(path, content);
}

/** Serves the demo shop and its API. */
export async function serveDemo(port = 0, routes: Routes = shopRoutes): Promise<ServedApp> {
  if (!assets.size) await rebundleDemo();
  return serveApp(readFileSync(fromRoot('examples/shop/index.html'), 'utf8'), assets, routes, port);
}
