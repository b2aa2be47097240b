import type { VNode } from 'preact';
import { exchangeLink } from '../../../../core/queries/request-wording.ts';
import { changesText } from '../../../../core/queries/wording.ts';
import { type Entry, exchangeOf, isRequest } from '../../model/history/entry.ts';
import { entryTitle } from '../../model/history/entry-text.ts';
import type { Panel } from '../../model/panel.ts';
import type { StoryNode } from '../../model/story/node.ts';
import { effectsText, firstEffectsOf, timeTakenText } from '../../model/story/story-text.ts';
import { Link } from '../../widgets/controls.tsx';
import { FindingNotes } from '../problems/flags.tsx';

/** What an interaction led to, with the values that it changed. */
export function Effects({ panel, node }: { panel: Panel; node: StoryNode }): VNode {
  const { below } = node;
  const effects = firstEffectsOf(node);

  function describe(entry: Entry): VNode {
    const snapshot = entry.event.type === 'state' && panel.entries.snapshotOf(entry);
    const title = isRequest(entry)
      ? exchangeLink(entry.stretch.logAt(entry.seq), exchangeOf(entry))
      : entryTitle(entry);
    return (
      <li>
        <Link onClick={() => panel.reveal(entry)}>{[entry.store, title].filter(Boolean).join(' ')}</Link>{' '}
        {snapshot && <code>{changesText(snapshot.instance.changesAt(snapshot.index), 3)}</code>}
        <FindingNotes findings={panel.problems.findingsOn(entry)} />
      </li>
    );
  }

  return (
    <section class="prose effects" aria-label="What it led to" tabIndex={0}>
      <h3>
        What it led to{' '}
        <span class="quiet">{below && [effectsText(below), timeTakenText(node)].filter(Boolean).join(' · ')}</span>
      </h3>
      <ol>{effects.entries.map(describe)}</ol>
      {effects.hasMore && <p class="quiet">Its rows in the history have the rest.</p>}
    </section>
  );
}
