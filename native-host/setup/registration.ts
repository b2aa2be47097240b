import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { HOST_NAME } from '../../core/protocol/hub.ts';
import { writeWhole } from '../system/home.ts';
import { extensionOrigin } from '../system/identity.ts';
import type { Registration } from './browsers.ts';

/** The arguments of `reg.exe` for each thing that is done to a key. */
export function registryArguments(action: 'add' | 'query' | 'delete', key: string, manifestFile: string): string[] {
  const more = { add: ['/ve', '/t', 'REG_SZ', '/d', manifestFile, '/f'], query: ['/ve'], delete: ['/f'] };
  return [action, key, ...more[action]];
}

function reg(action: 'add' | 'query' | 'delete', { registryKey, manifestFile }: Registration): void {
  if (registryKey) execFileSync('reg.exe', registryArguments(action, registryKey, manifestFile), { stdio: 'pipe' });
}

export function register(registration: Registration, launcher: string): void {
  const manifest = {
    name: HOST_NAME,
    description: 'Joins the Stellar extension to coding agents.',
    path: launcher,
    type: 'stdio',
    allowed_origins: [extensionOrigin()],
  };
  writeWhole(registration.manifestFile, `${JSON.stringify(manifest, null, 2)}\n`, 0o644);
  reg('add', registration);
}

/** Whether a browser that looks there would start this launcher for this extension. */
export function isRegistered(registration: Registration, launcher: string): boolean {
  try {
    reg('query', registration);
    const manifest = JSON.parse(readFileSync(registration.manifestFile, 'utf8'));
    return manifest.path === launcher && manifest.allowed_origins.includes(extensionOrigin());
  } catch {
    return false;
  }
}

/** Removes those that lead to this launcher, and gives them. One that another installation took over is left. */
export function unregister(registrations: Registration[], launcher: string): Registration[] {
  // Several registry keys share one manifest, so all are judged before any is removed.
  const ours = distinct(registrations).filter((registration) => isRegistered(registration, launcher));
  for (const registration of ours) {
    reg('delete', registration);
    rmSync(registration.manifestFile, { force: true });
  }
  return ours;
}

export const placeOf = ({ registryKey, manifestFile }: Registration): string => registryKey ?? manifestFile;

export function distinct(registrations: Registration[]): Registration[] {
  return [...new Map(registrations.map((registration) => [placeOf(registration), registration])).values()];
}
