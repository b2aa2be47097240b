import type { Entries, Stored } from '../../core/recording/tape.ts';
import type { Script } from '../../core/replay/script.ts';
import { readStorage } from '../observers/tape/stored.ts';
import { leaveNote } from './handover.ts';

/** The recording's. A real back end takes no stand-in, so there each secret that this browser has stays as it is. */
function storageFor({ tape, network, continues }: Script): Stored {
  const own = readStorage();
  if (continues) return own;
  if (network !== 'live') return tape.storage;
  const merged = (area: keyof Stored): Entries => {
    const isReal = ([, value]: Entries[number]): boolean => !tape.standIns.some((standIn) => value.includes(standIn));
    return [...new Map([...tape.storage[area], ...own[area], ...tape.storage[area].filter(isReal)])];
  };
  return { local: merged('local'), session: merged('session'), cookies: merged('cookies') };
}

function writeStorage({ local, session, cookies }: Stored): void {
  for (const [area, entries] of [[localStorage, local] as const, [sessionStorage, session] as const]) {
    area.clear();
    for (const [key, value] of entries) area.setItem(key, value);
  }
  // With a semicolon, a file could set a cookie for other hosts of the same domain.
  for (const cookie of cookies) document.cookie = `${cookie.join('=').replaceAll(';', '%3B')}; path=/`;
}

/** Makes the next load of this tab a replay of the script. A `disposable` browser's own storage is overwritten. */
export async function prepareStage(script: Script, { disposable }: { disposable: boolean }): Promise<void> {
  const { id, tape, network, continues } = script;
  const storage = storageFor(script);
  if (disposable && !continues) writeStorage(storage);
  const isLive = network === 'live';
  const startsAt = isLive ? undefined : tape.startedAt + (tape.cues[0]?.t ?? 0);
  await leaveNote({ id, isLive, startsAt, borrowed: disposable ? undefined : storage }, script);
}
