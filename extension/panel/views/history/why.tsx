import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Reason, why } from '../../../../core/queries/why.ts';
import { changesText } from '../../../../core/queries/wording.ts';
import { formatPath, type Path } from '../../../../core/values/path.ts';
import { snapshotName } from '../../model/history/comparison.ts';
import type { Snapshot } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { clockText } from '../../model/basics/time-text.ts';
import { Button, Link, Toolbar } from '../../widgets/controls.tsx';
import { Chain, Origin } from './provenance.tsx';

const MOST_REASONS = 10;

export interface Question {
  snapshot: Snapshot;
  path: Path;
}

/** The latest changes to a value, each with its whole chain of causes. */
export function Why({ panel, question, onClose }: { panel: Panel; question: Question; onClose(): void }): VNode {
  const { snapshot, path } = question;
  const { stretch, log, instance, index } = snapshot;
  const reasons = useMemo(() => why(log, instance, path, { limit: MOST_REASONS, upTo: index }), [question]);

  function draw({ seq, snapshotIndex, timestamp, changes, text }: Reason): VNode {
    const event = instance.entry(snapshotIndex);
    const entry = stretch.entryAt(seq);
    const when = `#${snapshotIndex} at ${clockText(timestamp)}`;
    return (
      <li key={seq}>
        <span class="time">{entry ? <Link onClick={() => panel.reveal(entry)}>{when}</Link> : when} </span>
        <code>{changes.length ? changesText(changes) : text}</code>
        {event && changes.length > 0 && (
          <>
            <Origin panel={panel} log={log} event={event} />
            <Chain panel={panel} stretch={stretch} log={log} event={event} />
          </>
        )}
      </li>
    );
  }

  return (
    <section class="pane why" aria-label="Why">
      <Toolbar>
        <h2 class="clipped">
          Why <code>{formatPath(path) || 'state'}</code> <span class="quiet">as of {snapshotName(snapshot)}</span>
        </h2>
        <Button
          label="Copy reasons"
          icon="copy"
          show="icon"
          onClick={() => panel.copy('reasons', reasons.map(({ text }) => text).join('\n'))}
        />
        <Button label="Close" icon="close" show="icon" onClick={onClose} />
      </Toolbar>
      {reasons.length ? (
        <ol class="prose" tabIndex={0} aria-label="Latest changes">
          {reasons.map(draw)}
        </ol>
      ) : (
        <p class="note">No change that is still held touched this value.</p>
      )}
    </section>
  );
}
