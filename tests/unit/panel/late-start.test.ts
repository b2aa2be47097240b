import { expect, test } from 'vitest';
import { Replica } from '../../../core/protocol/replica.ts';
import { entryTitle } from '../../../extension/panel/model/history/entry-text.ts';
import { History } from '../../../extension/panel/model/history/history.ts';
import { inputOf } from '../../../extension/panel/model/history/input.ts';
import { Story } from '../../../extension/panel/model/story/story.ts';
import type { Feed } from '../../../extension/panel/model/tab/feed.ts';
import { story } from '../core/story.ts';

test("a panel that opens late has the loaded address, and a quiet store's last change under its click", () => {
  const app = story({ limits: { events: 100, bytes: 1e6 } });
  const [quiet, busy] = [app.store('Quiet', { n: 0 }), app.store('Busy', { n: 0 })];
  const saved = app.send('POST /save', app.click('Save')).answer({});
  quiet.patch({ n: 1 }, saved, { by: 'save', call: { method: 'save', args: [{ id: 7 }, 2] } });
  for (let n = 1; n <= 500; n++) busy.patch({ n }, { via: 'timer' });

  const replica = new Replica();
  replica.ingest(JSON.parse(JSON.stringify(app.log.since(0))));
  const log = replica.log!;
  const history = new History();
  const feed = { frameId: 0, connected: true, page: { url: '/now', loadedUrl: '/first' } } as Feed;
  history.absorb(feed, { log, events: log.events, missed: log.dropped });
  const told = new Story({ wants: () => true, forbids: () => false });
  told.added(history.stretches[0]!.entries);

  expect(entryTitle(history.entries[0]!)).toBe('Loaded /first');
  const click = told.roots.find(({ entry }) => entryTitle(entry).includes('Save'))!;
  expect(click.below).toMatchObject({ requests: 1, pending: 0, changes: 1 });
  const { entry } = click.children![0]!.children![0]!;
  expect(inputOf(entry)).toMatchObject({ kind: 'Arguments', line: 'save({id: 7}, 2)' });
  const { instance, index } = entry.stretch.snapshotAt(quiet.id, entry.seq)!;
  expect(instance.changesAt(index)).toMatchObject([{ before: 0, after: 1 }]);
});
