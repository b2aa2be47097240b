import type { Page } from '@playwright/test';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/root.ts';
import { bundleApp } from '../../scripts/serve/bundle-app.ts';
import { serveApp } from '../../scripts/serve/serve-app.ts';
import { complaintsOf, expectWhy, heldApi, KEEP_DETECTIONS, liveStores, press } from '../browser/stores/found.ts';
import { expect } from '../support/test.ts';
import { type Project, test } from './project.ts';

const PACKAGES = ['core', 'common', 'compiler', 'forms', 'platform-browser', 'router'];
const ENTRIES = {
  library: `import * as stellar from 'stellar-devtools/angular';\nimport { start } from './app.ts';\nstart(stellar);`,
  alone: `import { start } from './app.ts';\nstart();`,
};

/** The app is compiled in the page, so that no version's CLI is needed. */
async function serve({ folder }: Project, way: keyof typeof ENTRIES) {
  writeFileSync(join(folder, `${way}.ts`), `import 'zone.js';\nimport '@angular/compiler';\n${ENTRIES[way]}`);
  const assets = await bundleApp(join(folder, `${way}.ts`), { absWorkingDir: folder, plugins: [] });
  const html = `<!doctype html><base href="/">${KEEP_DETECTIONS}<app-root></app-root><script type="module" src="/main.js"></script>`;
  const { routes, release } = heldApi();
  return { release, ...(await serveApp(html, new Map([...assets, ['/chunk.js', Buffer.from(';')]]), routes)) };
}

async function expectCauses(page: Page, release: (name: string) => void) {
  await press(page, 'Add');
  await expectWhy(page, 'CartStore', 'double', /count: 0 → 2 in add \(app.ts:\d+\) ← click "Add"$/);
  await press(page, 'Rise');
  await expectWhy(page, 'CartStore', 'seen', /0 → 3 .*\) ← click "Rise"$/);
  await press(page, 'First');
  await press(page, 'Second');
  release('left');
  await expectWhy(page, 'CartStore', 'saved', /← GET \/api\/quick [^←]*← click "Second"$/);
  await press(page, 'Page');
  await expectWhy(page, 'CartStore', 'page', /\) ← (timer ← )?click "Page"$/);
}

async function expectFound(page: Page) {
  await expectWhy(page, 'TideService', 'level', /0 → 3 .*← click "Rise"$/);
  await expectWhy(page, 'TideService', 'forecast.value', /"calm" ← GET \/api\/forecast [^←]*← page load$/);
  await page.getByLabel('City').fill('Oslo');
  await expectWhy(page, 'App', 'city.valid', /false → true ← .*"City"$/);
  const stores = (await liveStores(page)).filter((name) => !name.endsWith('Storage'));
  expect(stores).toEqual(['App', 'CartStore', 'TideService']);
}

for (const angular of [19, 20, 21, 22]) {
  const findsState = angular >= 20;

  test(`Angular ${angular} installs, starts, and works or says what it lacks`, async ({ project, launch, page }) => {
    project.init();
    const packages = [...PACKAGES.map((name) => `@angular/${name}@${angular}`), `@ngrx/signals@${angular}`];
    await project.run(['npm', 'install', ...packages, 'rxjs@7', 'zone.js@0.15', await project.pack()]);
    cpSync(fromRoot('tests/fixtures/angular/any-version.ts'), join(project.folder, 'app.ts'));

    await test.step('with the library alone', async () => {
      const app = await serve(project, 'library');
      const complaints = complaintsOf(page);
      await page.goto(app.url);
      await expectCauses(page, app.release);
      if (findsState) await expectFound(page);
      const lack = expect.stringMatching(/withStoreDiscovery\(\) needs Angular 20 or later, and this is 19/);
      expect(complaints).toEqual(findsState ? [] : [lack]);
      await app.close();
    });

    await test.step('with the extension alone', async () => {
      const app = await serve(project, 'alone');
      const stellar = await launch({ host: false, extension: project.installed('dist/extension') });
      const tab = await stellar.context.newPage();
      const complaints = complaintsOf(tab);
      await tab.goto(app.url);
      const version = expect.stringMatching(`^${angular}\\.`);
      await expect
        .poll(() => tab.evaluate(() => window['detected']))
        .toEqual([{ name: 'Angular', version, verdict: findsState ? 'supported' : 'unknown-version' }]);
      if (findsState) await expectCauses(tab, app.release).then(() => expectFound(tab));
      else expect(await tab.evaluate(() => '__stellarDevtools' in window)).toBe(false);
      expect(complaints).toEqual([]);
      await app.close();
    });
  });
}
