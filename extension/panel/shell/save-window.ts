import browser from 'webextension-polyfill';

// Chrome lets no frame inside DevTools show a folder picker, so saving takes a small window of its own.
// That window is the panel's page again, with a query that names the channel over which it gets the content.
const query = new URLSearchParams(location.search);

type FolderPicker = (options: { id: string; mode: 'readwrite' }) => Promise<FileSystemDirectoryHandle>;

export const isSaveWindow = query.has('save');

/** The panel's side. It ends when the window has the content. */
export async function openSaveWindow(content: () => Promise<string>): Promise<void> {
  const save = crypto.randomUUID();
  const theme = document.documentElement.dataset['theme'] ?? '';
  const url = new URL(`?${new URLSearchParams({ save, theme })}`, location.href).href;
  const channel = new BroadcastChannel(save);
  try {
    const opening = browser.windows.create({ url, type: 'popup', width: 680, height: 480 });
    const [text] = await Promise.all([content(), nextMessage(channel), opening]);
    channel.postMessage(text);
  } finally {
    channel.close();
  }
}

/** The window's side. */
export function receiveContent(): Promise<string> {
  document.documentElement.dataset['theme'] = query.get('theme') ?? '';
  const channel = new BroadcastChannel(query.get('save') ?? '');
  channel.postMessage('ready');
  return nextMessage(channel);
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

function nextMessage(channel: BroadcastChannel): Promise<string> {
  return new Promise((resolve) => (channel.onmessage = ({ data }) => resolve(String(data))));
}
