import { readFileSync } from 'node:fs';
import { shopRoutes } from '../../examples/shop/api/routes.ts';
import { fromRoot } from '../root.ts';
import { bundleApp, type Assets } from './bundle-app.ts';
import { serveApp, type Routes, type ServedApp } from './serve-app.ts';

let assets: Promise<Assets> | undefined;

/** Serves the demo shop and its API. */
export async function serveDemo(port = 0, routes: Routes = shopRoutes): Promise<ServedApp> {
  assets ??= bundleApp(fromRoot('examples/shop/app/main.ts'));
  return serveApp(readFileSync(fromRoot('examples/shop/index.html'), 'utf8'), await assets, routes, port);
}
