import { type Signal, signal } from '@preact/signals';
import type { Shell } from '../shell/shell.ts';

const KEY = 'stellar.preferences';
const FORMAT_VERSION = 1;

/** The shares are those of the first pane of a split, in percent. */
const DEFAULTS = {
  preserve: true,
  grouped: true,
  showEvents: false,
  detailsTab: 'Diff' as string,
  storesShare: 14,
  entriesShare: 51,
  entriesShareStacked: 50,
  whyShare: 55,
  requestsShare: 55,
  requestsShareStacked: 45,
  recordingsShare: 16,
  timelineShare: 55,
  nodesShare: 45,
};

export type Preferences = { readonly [K in keyof typeof DEFAULTS]: Signal<(typeof DEFAULTS)[K]> };

/** Signals that are remembered from one panel to the next. Whatever is stored but unusable gives way to its default. */
export function loadPreferences(settings: Shell['settings']): Preferences {
  const read = (): Record<string, unknown> => {
    try {
      const stored = JSON.parse(settings.getItem(KEY) ?? '');
      return stored.formatVersion === FORMAT_VERSION ? stored : {};
    } catch {
      return {};
    }
  };
  const stored = read();
  const entries = Object.entries(DEFAULTS).map(([name, fallback]) => {
    let saved = typeof stored[name] === typeof fallback ? stored[name] : fallback;
    const preference = signal(saved);
    preference.subscribe((value) => {
      if (value === saved) return;
      saved = value;
      try {
        // Read again, so as to keep what the panel of another tab has changed.
        settings.setItem(KEY, JSON.stringify({ ...read(), formatVersion: FORMAT_VERSION, [name]: value }));
      } catch {
        // With storage full, the choice still holds until the panel closes.
      }
    });
    return [name, preference];
  });
  return Object.fromEntries(entries) as Preferences;
}
