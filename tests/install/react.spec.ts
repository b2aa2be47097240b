import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleApp } from '../../scripts/serve/bundle-app.ts';
import { serveApp } from '../../scripts/serve/serve-app.ts';
import { expect } from '../support/test.ts';
import { test } from './project.ts';

const APP = `
  import { StrictMode, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  import { startStellar } from 'stellar-devtools';
  import { useMCPGetter, useStellarState } from 'stellar-devtools/react';

  function Counter() {
    const [state, setState] = useState({ count: 0 });
    useStellarState('Counter', state, { description: 'A count of clicks.' });
    useMCPGetter('get_count', 'The count.', () => state);
    return <button onClick={() => setState({ count: state.count + 1 })}>Count</button>;
  }
  startStellar();
  createRoot(document.querySelector('main')).render(<StrictMode><Counter /></StrictMode>);`;

for (const version of [18, 19]) {
  test(`an app with React ${version} and no Angular`, async ({ project, launch, connect }) => {
    project.init();
    writeFileSync(join(project.folder, 'main.tsx'), APP);
    await project.run(['npm', 'install', `react@${version}`, `react-dom@${version}`, await project.pack()]);
    const assets = await bundleApp('main.tsx', { absWorkingDir: project.folder, plugins: [] });
    const app = await serveApp('<main></main><script type="module" src="/main.js"></script>', assets);
    try {
      const page = await (await launch({ extension: project.installed('dist/extension') })).open(app.url);
      const agent = await connect();
      await agent.sees('Counter');
      await page.getByRole('button').click();
      expect(await agent.text('stellar_why', { name: 'Counter' })).toMatch(/count: 0 → 1.* ← click "Count"/);
      expect(await agent.text('stellar_call', { tool: 'get_count' })).toMatch(/"count": ?1/);
    } finally {
      await app.close();
    }
  });
}
