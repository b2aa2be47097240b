import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../home.ts';

const PATIENCE_MS = 30_000;
const POLL_MS = 25;

function holderDied(lock: string): boolean {
  try {
    // The file is empty for a moment after it is made.
    const pid = Number(readFileSync(lock, 'utf8'));
    if (pid > 0) process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

function take(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    if (holderDied(lock)) rmSync(lock, { force: true });
    return false;
  }
}

/** Runs `work` while no other process does so in this home. Two installs at once would undo each other's files. */
export function inTurn<T>(home: string, work: () => T): T {
  const lock = join(home, 'install.lock');
  const deadline = Date.now() + PATIENCE_MS;
  mkdirSync(home, { recursive: true });
  while (!take(lock)) {
    if (Date.now() > deadline) throw new Error(`Another install is running. If none is, delete ${lock} and try again.`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  try {
    return work();
  } finally {
    rmSync(lock, { force: true });
  }
}
