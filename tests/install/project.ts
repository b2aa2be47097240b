import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { fromRoot } from '../../scripts/root.ts';
import { createSandbox } from '../../scripts/sandbox.ts';
import { expect, test as base } from '../support/test.ts';

export type Project = ReturnType<typeof createProject>;

/** An empty folder outside the checkout, where commands run as they would in a user's terminal. */
function createProject() {
  const top = mkdtempSync(join(tmpdir(), 'stellar-app-'));
  const folder = join(top, 'shop');
  // What npm adds for its scripts would let this checkout's packages stand in for missing ones.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_OPTIONS|FORCE_COLOR)/.test(name));
  const paths = (process.env['PATH'] ?? '').split(delimiter).filter((path) => !path.includes('node_modules'));
  const PATH = [join(top, 'node_modules/.bin'), ...paths].join(delimiter);
  const env = { ...Object.fromEntries(inherited), PATH, NG_CLI_ANALYTICS: 'false', NO_COLOR: '1' };
  const stops: (() => Promise<void>)[] = [];

  /** Runs a command to its end, and gives what it printed. */
  async function run([command, ...args]: string[], cwd = folder) {
    const { stdout, stderr } = await promisify(execFile)(command!, args, { cwd, env }).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
    return { stdout, output: stdout + stderr };
  }

  return {
    top,
    folder,
    run,
    /** Makes the folder, with a package.json that depends on nothing. */
    init() {
      mkdirSync(folder);
      writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    },
    /** Starts a server, and waits until it prints `ready`. */
    async start([command, ...args]: string[], ready: string, more = {}) {
      const child = spawn(command!, args, { cwd: folder, env: { ...env, ...more }, detached: true });
      const exited = once(child, 'exit');
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
      async function stop() {
        if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
        await exited;
      }
      stops.push(stop);
      await expect.poll(() => output, { timeout: 240_000 }).toMatch(new RegExp(`${ready}|ERROR|Error`));
      expect(output).toContain(ready);
      return { output: () => output, stop };
    },
    /** Replaces text in one of the project's files, and fails if it is not there. */
    edit(path: string, from: string | RegExp, to: string) {
      const text = readFileSync(join(folder, path), 'utf8');
      expect(text).toMatch(from);
      writeFileSync(join(folder, path), text.replace(from, to));
    },
    async pack() {
      const { stdout } = await run(['npm', 'pack', '--silent', '--pack-destination', top], fromRoot());
      return join(top, stdout.trim());
    },
    /** A path inside the package as this project installed it. */
    installed: (path: string) => join(folder, 'node_modules/stellar-devtools', path),
    async remove() {
      for (const stop of stops) await stop();
      rmSync(top, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}

/** The usual fixtures, but the host and the agents run the CLI that the project installed. */
export const test = base.extend<{ project: Project }>({
  project: async ({}, use) => {
    const project = createProject();
    await use(project);
    await project.remove();
  },
  sandbox: async ({ project }, use) => {
    const sandbox = createSandbox(join(project.folder, 'node_modules/.bin/stellar-devtools'));
    await use(sandbox);
    sandbox.remove();
  },
});
