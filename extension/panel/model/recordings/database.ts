import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { messageOf } from '../../../../core/protocol/peer.ts';
import type { Recording } from '../../../../core/recording/recording.ts';

const NAME = 'stellar';
const VERSION = 1;

/** What the list shows of a recording, stored apart so that listing reads no graph. */
export interface Summary extends Pick<Recording, 'name' | 'recordedAt' | 'duration'> {
  id: string;
  /** Epoch milliseconds. */
  savedAt: number;
  findings: number;
  /** Where it was recorded, which decides whether agents see it. Empty for an imported file. */
  origins: string[];
}

interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  recordings: { key: string; value: Recording };
  /** The starts, in pages' logs, of recordings that were saved once. A deleted one must not return with the backlog. */
  taken: { key: string; value: true };
}

export type Database = IDBPDatabase<Schema>;

/** `onClosed` is called when the connection has had to close, and the next use must open another. */
export async function openDatabase(onClosed: () => void): Promise<Database> {
  const database = await openDB<Schema>(NAME, VERSION, {
    upgrade(fresh) {
      fresh.createObjectStore('summaries', { keyPath: 'id' });
      fresh.createObjectStore('recordings');
      fresh.createObjectStore('taken');
    },
    blocking() {
      database.close();
      onClosed();
    },
    terminated: onClosed,
  });
  return database;
}

export function storageProblem(error: unknown): string {
  const { name } = Object(error) as Error;
  if (name === 'QuotaExceededError') return "The disk or the browser's storage quota is full. Delete some recordings.";
  if (name === 'VersionError') return 'A newer version of Stellar keeps the saved recordings. Update the extension.';
  return `The browser's storage failed: ${messageOf(error)}`;
}
