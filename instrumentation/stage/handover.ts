/** How a script gets from the page that begins a replay into the next one, before that page's own first script. */
import type { Stored } from '../../core/recording/tape.ts';
import type { Script } from '../../core/replay/script.ts';
import { parseJson } from '../../core/values/json.ts';
import { ownSessionStorage } from './borrowed-storage.ts';

const KEY = 'stellar.replay';
/** Session storage is small, so a longer script waits in IndexedDB. */
const MAX_INLINE = 500_000;
/** A page that begins to load later than this was not asked for by the replay. */
const VALID_MS = 30_000;

/** What the stage needs at once. */
export interface Note {
  id: string;
  /** The epoch milliseconds that the page's clock begins at. Absent for the present. */
  startsAt?: number;
  isLive: boolean;
  /** For a person's own tab: the storage that the app gets in place of theirs. */
  borrowed?: Stored;
}

interface Written extends Note {
  validUntil: number;
  script?: Script;
}

function answerOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function inDatabase<T>(work: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const opening = indexedDB.open(KEY);
  opening.onupgradeneeded = () => opening.result.createObjectStore(KEY);
  const database = await answerOf(opening);
  const transaction = database.transaction(KEY, 'readwrite');
  const ended = new Promise((resolve) => (transaction.oncomplete = transaction.onabort = resolve));
  const [answer] = await Promise.all([answerOf(work(transaction.objectStore(KEY))), ended]).finally(() =>
    database.close(),
  );
  return answer;
}

export async function leaveNote(note: Note, script: Script): Promise<void> {
  const isShort = JSON.stringify(script).length <= MAX_INLINE;
  const written: Written = {
    ...note,
    validUntil: performance.timeOrigin + performance.now() + VALID_MS,
    script: isShort ? script : undefined,
  };
  try {
    if (!isShort) await inDatabase((store) => store.put(script, KEY));
    ownSessionStorage().setItem(KEY, JSON.stringify(written));
  } catch (error) {
    throw new Error("The replay could not be handed to the next page: this origin's storage is full or turned off.", {
      cause: error,
    });
  }
}

/** The note that was left for this load, if any. The app never sees it. */
export function takeNote(): { note: Note; script: Promise<Script> } | undefined {
  let text: string | null;
  try {
    text = window === top ? sessionStorage.getItem(KEY) : null;
  } catch {
    return undefined;
  }
  if (text === null) return undefined;
  sessionStorage.removeItem(KEY);
  const note = parseJson(text) as Written | undefined;
  if (!note || !(performance.timeOrigin < note.validUntil)) return undefined;
  const stored = (): Promise<Script> =>
    inDatabase<Script>((store) => store.get(KEY)).finally(() => indexedDB.deleteDatabase(KEY));
  return { note, script: note.script ? Promise.resolve(note.script) : stored() };
}
