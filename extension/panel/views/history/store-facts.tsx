import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../../core/protocol/peer.ts';
import type { Encoded } from '../../../../core/values/encoded.ts';
import type { Feed } from '../../model/tab/feed.ts';
import type { Snapshot } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { clockText } from '../../model/basics/time-text.ts';
import { partsOf } from '../../model/values/parts.ts';
import { valueItems } from '../../model/values/value-items.ts';
import { Button, Toolbar } from '../../widgets/controls.tsx';
import { ValueTree } from '../values/value-tree.tsx';

/** Reading a computed runs the app's code, so it happens only when the person asks. */
export function Computeds({ panel, feed, id }: { panel: Panel; feed: Feed; id: string }): VNode {
  const [read, setRead] = useState<{ value?: Encoded; says: string }>({ says: 'Asking the page…' });
  const ask = (): void => {
    feed.act('computeds', { instance: id }).then(
      (value) =>
        setRead(
          partsOf(value).count
            ? { value, says: `Live values, read at ${clockText(Date.now())}.` }
            : { says: 'This store has no computeds.' },
        ),
      (error) => setRead({ says: messageOf(error) }),
    );
  };
  useEffect(ask, []);
  return (
    <>
      <Toolbar>
        <Button label="Read again" icon="refresh" show="icon" onClick={ask} />
        <span class="quiet">{read.says}</span>
      </Toolbar>
      {read.value !== undefined && (
        <ValueTree label="Computeds" items={valueItems(read.value)} onCopy={(what, text) => panel.copy(what, text)} />
      )}
    </>
  );
}

export function About({ snapshot: { stretch, log, instance, index } }: { snapshot: Snapshot }): VNode {
  const { description, sourceHint, typeDefinition, t } = instance.store;
  const clock = (time: number): string => clockText(log.load.startedAt + time);
  const life = `${instance.id}, registered at ${clock(t)}`;
  const facts = {
    Purpose: description || 'Give the store a description, so that people and agents know what it is for.',
    Instance: instance.destroyedAt === undefined ? life : `${life}, destroyed at ${clock(instance.destroyedAt)}`,
    Frame: stretch.feed.page.url,
    'Route at this snapshot': instance.entry(index)?.route,
    Source: sourceHint,
    Type: typeDefinition && <pre>{typeDefinition}</pre>,
  };
  return (
    <div class="prose" tabIndex={0}>
      {Object.entries(facts).map(
        ([name, fact]) =>
          fact && (
            <>
              <h3>{name}</h3>
              <div>{fact}</div>
            </>
          ),
      )}
    </div>
  );
}
