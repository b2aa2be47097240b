import browser from 'webextension-polyfill';
import { isLoopbackOrigin } from '../../core/protocol/origin.ts';
import type { OriginSettings } from '../panel-protocol.ts';

const FORMAT_VERSION = 1;

interface Stored {
  formatVersion: number;
  /** Tells this browser profile's tabs from another's. */
  profileId: string;
  /** Only what the person chose; the rest follows the defaults. */
  origins: Record<string, Partial<OriginSettings>>;
}

let stored: Stored = { formatVersion: FORMAT_VERSION, profileId: crypto.randomUUID(), origins: {} };
let newerFormat = false;
let loading: Promise<void> | undefined;

async function load(): Promise<void> {
  const { settings } = (await browser.storage.local.get('settings')) as { settings?: Partial<Stored> };
  newerFormat = Number(settings?.formatVersion) > FORMAT_VERSION;
  if (settings?.formatVersion === FORMAT_VERSION) stored = { ...stored, ...settings };
  else if (!newerFormat) await browser.storage.local.set({ settings: stored });
}

/** Until this settles, and if storage cannot be read, every origin has its defaults. */
export function loadSettings(): Promise<void> {
  return (loading ??= load().catch((error: unknown) => console.warn('[Stellar] Could not read its settings.', error)));
}

export function profileId(): string {
  return stored.profileId;
}

export function settingsOf(origin: string): OriginSettings {
  const loopback = isLoopbackOrigin(origin);
  const chosen = stored.origins[origin];
  return {
    shared: loopback || chosen?.shared === true,
    redux: chosen?.redux ?? loopback,
    find: chosen?.find ?? loopback,
    operate: chosen?.operate === true,
    screenshots: chosen?.screenshots === true,
  };
}

/** The origins for which the person chose something. */
export function chosenOrigins(): string[] {
  return Object.keys(stored.origins);
}

export async function changeSettings(origin: string, change: Partial<OriginSettings>): Promise<void> {
  await loadSettings();
  if (newerFormat)
    throw new Error('These settings were saved by a newer Stellar. Update the extension to change them.');
  // Every sandboxed frame is "null" and every local file "file://", so a choice for one would cover them all.
  if (!/^https?:\/\/[^/*]+$/.test(origin))
    throw new Error(`"${origin}" is not an origin of its own. Serve the app over http or https.`);
  stored.origins[origin] = { ...stored.origins[origin], ...change };
  await browser.storage.local.set({ settings: stored });
}
