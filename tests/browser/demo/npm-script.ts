import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findBrowser } from '../../../scripts/browser/find-browser.ts';
import { fromRoot } from '../../../scripts/root.ts';
import type { Sandbox } from '../../../scripts/sandbox.ts';
import { expect, test as base } from '../../support/test.ts';

export { expect };

/** Runs npm as a person with no display would, in a process group of its own. */
function runNpm(sandbox: Sandbox, args: string[], cwd: string) {
  const env = {
    ...sandbox.env,
    CHROME_PATH: findBrowser(),
    TMPDIR: sandbox.folder,
    PORT: '0',
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
  };
  const npm = spawn('npm', args, { cwd, env, detached: true });
  let output = '';
  for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (chunk) => (output += chunk));
  // Its output closes only once the script that it started has ended too.
  const exitCode = once(npm, 'close').then(([code]) => code);

  return {
    pid: npm.pid!,
    exitCode,
    prints: (text: string) => expect.poll(() => output, { timeout: 180_000 }).toContain(text),
    /** Connects an agent with the config that was printed, and waits until `stellar_describe` has each text. */
    async agentSees(...texts: string[]) {
      const { args, ...config } = JSON.parse(/^\{[^]*?^\}/m.exec(output)![0]).mcpServers.stellar;
      const client = new Client({ name: 'stellar-tests', version: '1.0.0' });
      await client.connect(new StdioClientTransport({ ...config, args: [...args, '--bridge-port', '0'] }));
      const overview = async () => JSON.stringify(await client.callTool({ name: 'stellar_describe' }));
      try {
        for (const text of texts) await expect.poll(overview).toContain(text);
      } finally {
        await client.close();
      }
    },
    async close() {
      try {
        process.kill(-npm.pid!, 'SIGINT');
      } catch {
        // It has ended already.
      }
      await exitCode;
    },
  };
}

export const test = base.extend<{ npm(args: string[], cwd?: string): ReturnType<typeof runNpm> }>({
  npm: async ({ sandbox }, use) => {
    const runs: ReturnType<typeof runNpm>[] = [];
    await use((args, cwd = fromRoot()) => {
      const run = runNpm(sandbox, args, cwd);
      runs.push(run);
      return run;
    });
    await Promise.all(runs.map((run) => run.close()));
  },
});
