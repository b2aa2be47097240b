import type { Page } from '@playwright/test';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/root.ts';
import { serveApp } from '../../scripts/serve/serve-app.ts';
import { freePort } from '../support/agent.ts';
import type { Demo } from '../support/demo.ts';
import { findRace, runMainJob } from '../support/main-job.ts';
import { expect } from '../support/test.ts';
import { test, type Project } from './project.ts';
import { proxyTo } from './proxy.ts';

// The CLI, its builder and its SSR package must be of one release, so that release is named exactly.
const TARGETS = [
  { angular: 21, cli: '21.2.32', tools: [] },
  { angular: 22, cli: '22.3.0', tools: ['node@24'] },
];

function filesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return paths.filter((path) => statSync(join(folder, path)).isFile());
}

/** Moves the demo shop into the new app, and adds Stellar as docs/getting-started.md says. */
function addShop({ folder, edit }: Project) {
  const shop = fromRoot('examples/shop');
  for (const path of filesIn(shop).filter((path) => /^(model|app\/(?!main)).*\.ts$/.test(path))) {
    cpSync(join(shop, path), join(folder, 'src', path));
    writeFileSync(join(folder, 'src', path), readFileSync(join(shop, path), 'utf8').replace(/('\.[^']*)\.ts'/g, "$1'"));
  }
  cpSync(join(shop, 'app/styles.css'), join(folder, 'src/styles.css'));
  writeFileSync(join(folder, 'src/app/app.html'), '<shop-root />');
  edit('src/app/app.ts', /import \{ RouterOutlet.*/, `import { ShopComponent } from './shop.component';`);
  edit('src/app/app.ts', 'RouterOutlet', 'ShopComponent');
  const stellar = `import { provideStellar, withAgentControl, withHttpTrafficMonitoring } from 'stellar-devtools/angular';\n`;
  edit('src/app/app.config.ts', /^/, stellar);
  edit('src/app/app.config.ts', 'providers: [', '$& provideStellar(withHttpTrafficMonitoring(), withAgentControl()),');
}

async function expectInert(page: Page, url: string, demo: Demo) {
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(url, { waitUntil: 'networkidle' });
  await demo.add(page, 'Mars globe');
  expect(await page.evaluate(() => '__stellarDevtools' in window)).toBe(false);
  expect(await page.evaluate(() => String(fetch))).toContain('[native code]');
  expect(errors).toEqual([]);
}

for (const { angular, cli, tools } of TARGETS) {
  test(`an app made by Angular CLI ${angular}`, async ({ project, demo, launch, connect, page }) => {
    const { run, start, edit, folder } = project;
    writeFileSync(join(project.top, 'package.json'), '{ "private": true }');
    await run(['npm', 'install', `@angular/cli@${cli}`, ...tools], project.top);
    await run(['ng', 'new', 'shop', '--defaults', '--skip-git', '--skip-tests', '--skip-install'], project.top);
    await run(['npm', 'install', '--save-dev', '--save-exact', `@angular/cli@${cli}`, `@angular/build@${cli}`]);
    await run(['npm', 'install', `@ngrx/signals@${angular}`]);
    await run(['npm', 'install', '--save-dev', await project.pack()]);
    addShop(project);
    writeFileSync(join(folder, 'proxy.json'), JSON.stringify({ '/api': { target: `http://127.0.0.1:${demo.port}` } }));
    const versions = await run(['npm', 'ls', '--depth=0', '@angular/core', '@ngrx/signals']);
    console.log(`Node ${(await run(['node', '--version'])).stdout}${versions.stdout}`);

    async function develop(check?: (url: string) => Promise<void>) {
      const port = String(await freePort());
      const server = await start(['ng', 'serve', '--port', port, '--proxy-config', 'proxy.json'], 'Local:');
      const served = { ...demo, url: `http://localhost:${port}` };
      await check?.(served.url);
      const [stellar, agent] = [await launch({ extension: project.installed('dist/extension') }), await connect()];
      await runMainJob(stellar, agent, served);
      await findRace(stellar, agent, served);
      expect(server.output()).not.toMatch(/error|warn/i);
      await Promise.all([stellar.close(), agent.close(), server.stop()]);
    }

    async function build() {
      expect((await run(['ng', 'build'])).output).not.toMatch(/error|warn/i);
      const browser = join(folder, 'dist/shop/browser');
      const assets = new Map(filesIn(browser).map((path) => [`/${path}`, readFileSync(join(browser, path))]));
      const traces = [...assets.values()].join().match(/__stellarDevtools|stellar[:._]\w+|\[(redacted|Stellar)\]/g);
      expect.soft(traces, 'traces of the recorder in a production build').toBeNull();
      return assets;
    }

    async function expectRendered(url: string) {
      expect(await (await fetch(url)).text()).toContain('Olympus Mons in relief</p>');
    }

    await test.step('the dev server, with source lines', () => develop());

    await test.step('a production build', async () => {
      const assets = await build();
      const app = await serveApp(String(assets.get('/index.html')), assets, { '/api/*': proxyTo(demo.port) });
      await expectInert(page, app.url, demo).finally(app.close);
    });

    await run(['ng', 'add', `@angular/ssr@${cli}`, '--skip-confirmation', '--skip-install']);
    await run(['npm', 'install', '--save-exact', `@angular/ssr@${cli}`]);
    edit('src/app/app.routes.server.ts', 'RenderMode.Prerender', 'RenderMode.Server');

    await test.step('the dev server, rendering on the server', () => develop(expectRendered));

    await test.step('a production build, rendering on the server', async () => {
      await build();
      const PORT = await freePort();
      const server = await start(['node', 'dist/shop/server/server.mjs'], 'listening', {
        PORT,
        NG_ALLOWED_HOSTS: 'localhost',
      });
      const front = await serveApp('', new Map(), { '/api/*': proxyTo(demo.port), '/*': proxyTo(PORT) });
      await expectRendered(front.url)
        .then(() => expectInert(page, front.url, demo))
        .finally(front.close);
      expect(server.output()).not.toMatch(/error|warn/i);
    });
  });
}
