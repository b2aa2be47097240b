import { later } from '../../recorder/unseen.ts';

type FolderPicker = (options: { id: string; mode: 'readwrite' }) => Promise<FileSystemDirectoryHandle>;

export function download(name: string, content: unknown): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(content, null, 2)], { type: 'application/json' }));
  // The link is never in the document, so neither the app nor the recorder hears this click.
  Object.assign(document.createElement('a'), { href, download: name }).click();
  later(() => URL.revokeObjectURL(href), 60_000);
}

/** Gives a function that writes `.stellar/snapshot.json`. It asks for the folder once, and again after a failure. */
export function snapshotWriter(): (content: unknown) => Promise<void> {
  let folder: FileSystemDirectoryHandle | undefined;
  return async (content) => {
    const pick = (window as { showDirectoryPicker?: FolderPicker }).showDirectoryPicker;
    if (!pick) throw new Error('[Stellar] This browser cannot write to a folder. Copy snapshot() instead.');
    const root = folder ?? (await pick({ id: 'stellar', mode: 'readwrite' }));
    folder = undefined;
    const own = await root.getDirectoryHandle('.stellar', { create: true });
    const file = await (await own.getFileHandle('snapshot.json', { create: true })).createWritable();
    await file.write(JSON.stringify(content, null, 2));
    await file.close();
    folder = root;
  };
}
