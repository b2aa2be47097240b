import type { VNode } from 'preact';
import type { Panel } from '../../model/panel.ts';
import type { Pin } from '../../model/pins/pins.ts';
import type { Point } from '../../model/pins/series.ts';
import { Button } from '../../widgets/controls.tsx';
import { EndKept } from '../../widgets/end-kept.tsx';
import { ValueText } from '../values/value-text.tsx';
import './pins.css';
import { Sparkline } from './sparkline.tsx';

/** The pinned values, as they are now. */
export function PinList({ panel }: { panel: Panel }): VNode | null {
  const pins = panel.pins.all.value;
  if (!pins.length) return null;
  return (
    <ul class="pins" aria-label="Pinned values">
      {pins.map((pin) => (
        <PinLine key={pin} panel={panel} pin={pin} />
      ))}
    </ul>
  );
}

function PinLine({ panel, pin }: { panel: Panel; pin: Pin }): VNode {
  void panel.history.revision.value;
  const reading = panel.pins.read(pin);
  const selected = panel.entries.selected.value;

  function goTo({ seq }: Point): void {
    const entry = reading?.stretch.entryAt(seq);
    if (entry) panel.reveal(entry);
    else panel.notices.confirm('That change was muted, paused or cleared, so it has no row.');
  }

  return (
    <li>
      <EndKept kind="key mono" text={`${pin.name}:`} />
      <span class="clipped mono now">
        {reading?.value === undefined ? <span class="quiet">not there now</span> : <ValueText value={reading.value} />}
      </span>
      {reading && reading.points.length > 1 && (
        <Sparkline
          label={`Changes of ${pin.name}`}
          points={reading.points}
          startedAt={reading.stretch.live.load.startedAt}
          selected={selected?.stretch === reading.stretch ? selected.seq : undefined}
          onSelect={goTo}
        />
      )}
      <Button label={`Unpin ${pin.name}`} icon="close" show="icon" onClick={() => panel.pins.remove(pin)} />
    </li>
  );
}
