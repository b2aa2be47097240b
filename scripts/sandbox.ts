import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI_FILE } from './root.ts';

export interface CliResult {
  code: number;
  stdout: string;
  stderr: string;
}

/** A throw-away home folder, so that nothing of the user's is read or changed. */
export interface Sandbox {
  folder: string;
  /** The whole environment for a process in it: `HOME` is `folder`, and `STELLAR_HOME` is inside that. */
  env: Record<string, string>;
  /** The CLI that runs in it. */
  cliFile: string;
  /** Runs the CLI to its end. */
  cli(...args: string[]): Promise<CliResult>;
  remove(): void;
}

// A short name, since the path of a Unix socket may be only about 100 bytes long.
const newFolder = (): string => mkdtempSync(join(tmpdir(), 'stellar-'));

/** With the `folder` of another sandbox, it runs a second CLI in the same home. */
export function createSandbox(cliFile = CLI_FILE, folder = newFolder()): Sandbox {
  const env = {
    ...(process.env as Record<string, string>),
    HOME: folder,
    USERPROFILE: folder,
    XDG_CONFIG_HOME: join(folder, '.config'),
    STELLAR_HOME: join(folder, 'stellar'),
  };
  return {
    folder,
    env,
    cliFile,
    cli: (...args) =>
      new Promise((resolve) => {
        execFile(process.execPath, [cliFile, ...args], { env, cwd: folder }, (error, stdout, stderr) =>
          resolve({ code: error ? Number(error.code) || 1 : 0, stdout, stderr }),
        );
      }),
    remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }),
  };
}
