import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { HOST_NAME } from '../../core/protocol/hub.ts';

/** Every key that `install` may write. */
export const REGISTRY_KEYS = ['Google\\Chrome', 'Chromium', 'Microsoft\\Edge'].map(
  (vendor) => `HKCU\\Software\\${vendor}\\NativeMessagingHosts\\${HOST_NAME}`,
);

/** Runs `reg.exe`, and gives whether that worked. */
export type Reg = (...args: string[]) => boolean;

const runReg: Reg = (...args) => spawnSync('reg.exe', args, { stdio: 'ignore' }).status === 0;

/**
 * Windows has one registry entry for the host, whatever the profile, so a throw-away browser needs the person's own.
 * This saves it in `folder`, and gives the function that puts it back. After a crash, the next run does that.
 */
export function borrowRegistry(home: string, folder: string, reg = runReg): () => void {
  mkdirSync(folder, { recursive: true });
  const entries = REGISTRY_KEYS.map((key) => ({ key, saved: join(folder, `${key.replaceAll('\\', '-')}.reg`) }));
  // Quoted as an export writes it.
  const ours = JSON.stringify(win32.join(home, 'host', `${HOST_NAME}.json`));
  // An export is UTF-16, while what `reg query` prints loses the letters that its code page lacks.
  const latest = join(folder, 'latest.reg');
  const holderOf = ({ key }: { key: string }): 'nobody' | 'us' | 'another' => {
    if (!reg('export', key, latest, '/y')) return 'nobody';
    return readFileSync(latest, 'utf16le').includes(ours) ? 'us' : 'another';
  };

  for (const entry of entries) {
    const holder = holderOf(entry);
    if (holder === 'nobody') rmSync(entry.saved, { force: true });
    // An entry that leads to this home is the person's own where STELLAR_HOME names theirs, or else a crash left it.
    else if (holder === 'another' || !existsSync(entry.saved)) renameSync(latest, entry.saved);
  }
  return () => {
    // An entry that the person has installed meanwhile stays.
    for (const { key, saved } of entries.filter((entry) => holderOf(entry) === 'us')) {
      if (existsSync(saved)) reg('import', saved);
      else reg('delete', key, '/f');
    }
    rmSync(folder, { recursive: true, force: true });
  };
}
