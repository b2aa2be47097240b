import type { VNode } from 'preact';
import type { Panel } from '../model/panel.ts';
import { Button, Toolbar } from '../widgets/controls.tsx';
import { Icon } from '../widgets/icon.tsx';
import { Banner } from '../widgets/messages.tsx';

export function CaptureButtons({ panel }: { panel: Panel }): VNode {
  const paused = panel.history.paused.value;
  return (
    <>
      <Button
        label="Pause"
        icon="pause"
        show="icon"
        hint="Pause the history. Agents and recordings still see everything."
        pressed={paused}
        onClick={() => panel.history.setPaused(!paused)}
      />
      <Button label="Clear" icon="clear" show="icon" hint="Clear the history" onClick={() => panel.clear()} />
      <hr />
    </>
  );
}

/** Says what is being left out of the history, and offers to end that. */
export function CaptureState({ panel: { history } }: { panel: Panel }): VNode {
  return (
    <>
      {history.paused.value && (
        <Banner tone="warning">
          <p>Paused: new changes and requests are not listed.</p>
          <Button label="Resume" look="outlined" onClick={() => history.setPaused(false)} />
        </Banner>
      )}
      {history.mutes.value.length > 0 && (
        <Toolbar>
          <span class="note">Muted:</span>
          {history.mutes.value.map((mute) => (
            <button
              type="button"
              class="button chip"
              aria-label={`Unmute ${mute.name}`}
              title="Unmute"
              onClick={() => history.unmute(mute)}
            >
              <span class="clipped">{mute.name}</span>
              <Icon name="close" />
            </button>
          ))}
        </Toolbar>
      )}
    </>
  );
}
