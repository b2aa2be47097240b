import type { BuildOptions } from 'esbuild';
import { fromRoot } from '../../scripts/root.ts';
import { bundleApp, bundleScript, type Assets } from '../../scripts/serve/bundle-app.ts';
import { serveApp, type Routes, type ServedApp } from '../../scripts/serve/serve-app.ts';

export interface FixtureOptions {
  routes?: Routes;
  /** Loads zone.js before the app. The app still chooses `provideZoneChangeDetection()` itself. */
  zone?: boolean;
  /** What `<body>` holds. */
  body?: string;
  /** More for `<head>`, ahead of every script. */
  head?: string;
  esbuild?: BuildOptions;
}

const bundles = new Map<string, Promise<Assets>>();

/** Bundles `tests/fixtures/<entry>` and serves it on a free port. Angular apps are compiled in the page. */
export async function serveFixture(entry: string, options: FixtureOptions = {}): Promise<ServedApp> {
  const { routes, zone, body = '<app-root></app-root><div id="root"></div>', head = '', esbuild } = options;
  const key = JSON.stringify([entry, esbuild]);
  if (!bundles.has(key)) bundles.set(key, bundleApp(fromRoot('tests/fixtures', entry), esbuild));
  const assets = new Map(await bundles.get(key));
  if (zone) assets.set('/zone.js', await bundleScript('zone.js'));

  const first = ['/zone.js', '/angular-compiler.js'].filter((path) => assets.has(path));
  const html = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><base href="/">${head}<title>Fixture</title>
${assets.has('/main.css') ? '<link rel="stylesheet" href="/main.css">' : ''}
${first.map((path) => `<script src="${path}"></script>`).join('')}<script type="module" src="/main.js"></script>
</head>
<body>${body}</body>
</html>`;
  return serveApp(html, assets, routes);
}
