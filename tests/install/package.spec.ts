import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fromRoot } from '../../scripts/root.ts';
import { bundleApp } from '../../scripts/serve/bundle-app.ts';
import { serveApp } from '../../scripts/serve/serve-app.ts';
import { proxyTo } from './proxy.ts';
import { runMainJob } from '../support/main-job.ts';
import { expect } from '../support/test.ts';
import { test, type Project } from './project.ts';

const SOURCES = {
  'npm pack': (project: Project) => project.pack(),
  // What is committed, and not what is in the work tree.
  'a git URL': async (project: Project) => {
    const { stdout } = await project.run(['git', 'rev-parse', 'HEAD'], fromRoot());
    return `git+${pathToFileURL(fromRoot())}#${stdout.trim()}`;
  },
};
const ANGULAR = ['core', 'common', 'platform-browser', 'router'].map((name) => `@angular/${name}@21`);

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the package runs the main job`, async ({ project, demo, launch, connect }) => {
    project.init();
    await project.run(['npm', 'install', '--save-dev', await source(project)]);

    await test.step('it adds nothing else, and the sanitizer runs in Node', async () => {
      const { packages } = JSON.parse(readFileSync(join(project.folder, 'package-lock.json'), 'utf8'));
      expect(Object.keys(packages)).toEqual(['', 'node_modules/stellar-devtools']);
      expect(existsSync(project.installed('LICENSE'))).toBe(true);
      const code = `import { sanitized } from 'stellar-devtools/sanitize';
        console.log(sanitized({ pin: '1234' }, { pin: 'masked' }).pin);`;
      expect((await project.run(['node', '--input-type=module', '--eval', code])).stdout).toBe('****\n');
    });

    await project.run(['npm', 'install', ...ANGULAR, '@ngrx/signals@21', 'rxjs@7']);
    cpSync(fromRoot('examples/shop'), join(project.folder, 'src'), { recursive: true });
    const assets = await bundleApp('src/app/main.ts', { absWorkingDir: project.folder, plugins: [] });
    const html = readFileSync(join(project.folder, 'src/index.html'), 'utf8');
    const app = await serveApp(html, assets, { '/api/*': proxyTo(demo.port) });
    try {
      const stellar = await launch({ extension: project.installed('dist/extension') });
      await runMainJob(stellar, await connect(), { ...demo, url: app.url });
    } finally {
      await app.close();
    }
  });
}
