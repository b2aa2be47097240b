import type { Log } from '../../../core/log/log.ts';
import { plain } from '../../../core/markdown/markup.ts';
import { allMarkdown, httpMarkdown, storeMarkdown } from '../../../core/markdown/state.ts';
import { savedState } from '../../../core/queries/snapshots.ts';
import type { Feed } from './tab/feed.ts';
import type { Snapshot } from './history/entry.ts';

/** Markdown of every frame, each brought up to date first. */
async function eachFrame(feeds: readonly Feed[], write: (log: Log) => string): Promise<string> {
  await Promise.all(feeds.map((feed) => feed.refresh()));
  const heading = (feed: Feed): string => (feeds.length > 1 ? `# Frame: ${plain(feed.name)}\n\n` : '');
  return feeds.flatMap((feed) => (feed.log ? heading(feed) + write(feed.log) : [])).join('\n\n');
}

export function allForAi(feeds: readonly Feed[]): Promise<string> {
  return eachFrame(feeds, allMarkdown);
}

export function httpForAi(feeds: readonly Feed[]): Promise<string> {
  return eachFrame(feeds, httpMarkdown);
}

export async function storeForAi({ stretch, log, instance }: Snapshot): Promise<string> {
  await stretch.feed.refresh();
  const latest = stretch.live.instances.get(instance.id);
  return latest ? storeMarkdown(stretch.live, latest) : storeMarkdown(log, instance);
}

/** The content of `.stellar/snapshot.json`. A store of a subframe says which. */
export async function snapshotFile(feeds: readonly Feed[]): Promise<string> {
  await Promise.all(feeds.map((feed) => feed.refresh()));
  const files = feeds.flatMap(({ log, frameId, name }) => {
    const file = log && savedState(log);
    return file ? { ...file, stores: file.stores.map((store) => (frameId ? { ...store, frame: name } : store)) } : [];
  });
  return JSON.stringify({ ...files[0], stores: files.flatMap(({ stores }) => stores) }, null, 2);
}
