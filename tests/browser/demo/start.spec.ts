import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { findBrowser } from '../../../scripts/browser/find-browser.ts';
import { fromRoot } from '../../../scripts/root.ts';
import { expect, test } from '../../support/test.ts';

test.skip(process.platform !== 'linux', 'Elsewhere there is always a display.');

/** The parent of each living process, by its id. */
function processes() {
  const parents = new Map<number, number>();
  for (const pid of readdirSync('/proc').map(Number).filter(Boolean)) {
    try {
      const [state, parent] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
      if (state !== 'Z') parents.set(pid, Number(parent));
    } catch {
      // It has just ended.
    }
  }
  return parents;
}

const ENDINGS = {
  'Ctrl-C': (npm: number) => process.kill(-npm, 'SIGINT'),
  'a signal to npm alone': (npm: number) => process.kill(npm, 'SIGTERM'),
};

for (const [ending, end] of Object.entries(ENDINGS)) {
  test(`npm start serves agents with no display, and ${ending} leaves nothing`, async ({ sandbox }) => {
    const { folder } = sandbox;
    const env = {
      ...sandbox.env,
      CHROME_PATH: findBrowser(),
      TMPDIR: folder,
      PORT: '0',
      DISPLAY: '',
      WAYLAND_DISPLAY: '',
    };
    const npm = spawn('npm', ['start'], { cwd: fromRoot(), env, detached: true });
    let output = '';
    for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (chunk) => (output += chunk));
    const family = new Set([npm.pid!]);
    try {
      await expect.poll(() => output, { timeout: 90_000 }).toContain('Press Ctrl-C');
      const { args, ...config } = JSON.parse(/^\{[^]*^\}/m.exec(output)![0]).mcpServers.stellar;
      const client = new Client({ name: 'stellar-tests', version: '1.0.0' });
      await client.connect(new StdioClientTransport({ ...config, args: [...args, '--bridge-port', '0'] }));
      await expect
        .poll(async () => JSON.stringify(await client.callTool({ name: 'stellar_describe' })))
        .toContain('CartStore')
        .finally(() => client.close());
      const running = processes();
      for (const member of family) for (const [pid, parent] of running) if (parent === member) family.add(pid);
    } finally {
      end(npm.pid!);
    }

    expect(family.size).toBeGreaterThan(5);
    await expect.poll(() => [...processes().keys()].filter((pid) => family.has(pid))).toEqual([]);
    // Neither its own profile, nor anything where the user's would be.
    expect(
      readdirSync(folder, { recursive: true }).filter((path) => /stellar-demo|\.config\/chrom/.test(String(path))),
    ).toEqual([]);
  });
}
