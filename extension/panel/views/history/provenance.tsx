import type { VNode } from 'preact';
import type { LogEvent } from '../../../../core/log/events.ts';
import type { Log } from '../../../../core/log/log.ts';
import { chainOf } from '../../../../core/queries/chain.ts';
import { originOf } from '../../../../core/queries/wording.ts';
import type { Stretch } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { Link } from '../../widgets/controls.tsx';

interface ProvenanceProps {
  panel: Panel;
  stretch: Stretch;
  log: Log;
  event: LogEvent;
}

/** The method that made a change, with a link to its line. */
export function Origin({ panel, log, event }: Omit<ProvenanceProps, 'stretch'>): VNode | null {
  if (event.type !== 'state') return null;
  const { by } = originOf(log, event);
  const site = log.sources.get(event.site as number);
  return (
    <>
      {by && (
        <>
          {' in '}
          <code>{by}</code>
        </>
      )}{' '}
      {site && (
        <Link hint={`Open ${site.file} in Sources`} onClick={() => panel.openSource(site)}>
          {site.file.split('/').at(-1)}:{site.line}
        </Link>
      )}
    </>
  );
}

/** The causes of an event, nearest first, each a link to its own entry where the history has one. */
export function Chain({ panel, stretch, log, event }: ProvenanceProps): VNode | null {
  if (event.type === 'state' && event.note === 'time travel') return <p class="quiet">← time travel by Stellar</p>;
  const links = chainOf(log, event).filter(({ type }) => type !== 'unknown' || event.type !== 'store');
  if (!links.length) return null;
  return (
    <ol class="chain" aria-label="Causes">
      {links.map(({ text, seq, inferred }) => {
        const entry = stretch.entryAt(seq);
        return (
          <li>
            {inferred ? '← probably ' : '← '}
            {entry ? <Link onClick={() => panel.reveal(entry)}>{text}</Link> : text}{' '}
          </li>
        );
      })}
    </ol>
  );
}
