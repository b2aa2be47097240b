/**
 * Chrome lets no frame inside DevTools show a folder picker, so saving takes a small window of its own.
 * That window is the panel's page again, told apart by its query, and asks its opener for the content.
 */
const QUERY = '?save';
const READY = 'stellar:save-window-ready';

type FolderPicker = (options: { id: string; mode: 'readwrite' }) => Promise<FileSystemDirectoryHandle>;

export const isSaveWindow = (): boolean => location.search === QUERY;

/** The panel's side. It ends when the window has the content. */
export async function openSaveWindow(content: () => Promise<string>): Promise<void> {
  const opened = window.open(QUERY, 'stellar-save', 'popup,width=620,height=420');
  if (!opened) throw new Error('The browser would not open the window that asks for a folder.');
  const [text] = await Promise.all([content(), nextMessageFrom(opened)]);
  opened.postMessage(text, location.origin);
}

/** The window's side. */
export async function receiveContent(): Promise<string> {
  const opener = window.opener as Window;
  opener.postMessage(READY, location.origin);
  return String(await nextMessageFrom(opener));
}

/** Asks for a folder, and writes `.stellar/snapshot.json` in it. Gives `false` if the person cancelled. */
export async function writeSnapshot(text: string): Promise<boolean> {
  const pick = (window as { showDirectoryPicker?: FolderPicker }).showDirectoryPicker;
  if (!pick) throw new Error('This browser cannot write to a folder.');
  const project = await pick({ id: 'stellar', mode: 'readwrite' }).catch((error: Error) => {
    if (error.name !== 'AbortError') throw error;
  });
  if (!project) return false;
  const folder = await project.getDirectoryHandle('.stellar', { create: true });
  const file = await folder.getFileHandle('snapshot.json', { create: true });
  await new Blob([text]).stream().pipeTo(await file.createWritable());
  return true;
}

function nextMessageFrom(other: Window): Promise<unknown> {
  return new Promise((resolve) => {
    window.addEventListener('message', function take({ source, origin, data }) {
      if (source !== other || origin !== location.origin) return;
      window.removeEventListener('message', take);
      resolve(data);
    });
  });
}
