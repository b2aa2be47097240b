import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../system/home.ts';

const PATIENCE_MS = 30_000;
const POLL_MS = 25;

function isDead(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

function holderDied(lock: string): boolean {
  const holder = (): number => Number(readFileSync(lock, 'utf8'));
  try {
    // The file is empty for a moment after it is made. A holder that has just ended may have a successor already.
    const pid = holder();
    return pid > 0 && isDead(pid) && holder() === pid;
  } catch {
    return false;
  }
}

function take(lock: string): boolean {
  try {
    mkdirSync(dirname(lock), { recursive: true });
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    // An uninstall that went first takes an empty home away.
    if (errorCode(error) === 'ENOENT') return false;
    if (errorCode(error) !== 'EEXIST') throw error;
    if (holderDied(lock)) rmSync(lock, { force: true });
    return false;
  }
}

/** Runs `work` while no other process does so in this home. Two installs at once would undo each other's files. */
export function inTurn<T>(home: string, work: () => T): T {
  const lock = join(home, 'install.lock');
  const deadline = Date.now() + PATIENCE_MS;
  while (!take(lock)) {
    if (Date.now() > deadline)
      throw new Error(`Another install or uninstall is running. If none is, delete ${lock} and try again.`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  try {
    return work();
  } finally {
    rmSync(lock, { force: true });
  }
}
