import type { Signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { isLoopbackOrigin } from '../../../../core/protocol/origin.ts';
import type { FrameStatus, OriginSettings, TabStatus } from '../../../panel-protocol.ts';
import type { Panel } from '../../model/panel.ts';
import { Button, Checkbox } from '../../widgets/controls.tsx';
import './agents.css';

const SWITCHES: Record<keyof OriginSettings, { label: string; hint: string }> = {
  shared: { label: 'Share with agents', hint: 'Agents always see localhost. They see another origin only if shared.' },
  screenshots: { label: 'Allow screenshots', hint: 'Pixels cannot be sanitized: agents see all that the page shows.' },
  operate: { label: 'Let agents operate', hint: 'Agents may read the UI, click and type, with no library in the app.' },
  find: {
    label: 'Find stores',
    hint: 'In a development build, with no library. Takes effect when the page next loads.',
  },
  redux: { label: 'Answer the Redux DevTools protocol', hint: 'Takes effect when the page next loads.' },
};

export function AgentsButton({ status, open }: { status?: TabStatus; open: Signal<boolean> }): VNode {
  const count = status?.agents ?? 0;
  const unshared = status?.frames.some(({ page, settings }) => page && !settings.shared);
  return (
    <Button
      label={`${count} ${count === 1 ? 'agent' : 'agents'}${unshared ? ', not shared' : ''}`}
      icon="agent"
      hint="Connected agents, and what each origin allows"
      pressed={open.value}
      onClick={() => (open.value = !open.value)}
    />
  );
}

export function AgentAccess({ panel, children }: { panel: Panel; children: ComponentChildren }): VNode {
  const status = panel.tab.status.value;
  const origins = new Map(status?.frames.map((frame) => [frame.origin, frame]));
  return (
    <section class="agent-access" aria-label="Agents and origins">
      {children}
      {!status?.host.connected ? (
        <p>
          Agents cannot connect: the native host is not running{status?.host.error && ` (${status.host.error})`}. Run{' '}
          <code>stellar-devtools install</code>, or <code>stellar-devtools doctor</code> if you have.
        </p>
      ) : status.agents ? (
        <p>Connected agents can read what this panel shows of each shared origin.</p>
      ) : (
        <p>
          No agent is connected. Run <code>stellar-devtools install --agent NAME</code>, then restart that agent.
        </p>
      )}
      {[...origins.values()].map((frame) => (
        <div key={frame.origin} role="group" aria-label={frame.origin}>
          <strong>{frame.origin}</strong>
          {(Object.keys(SWITCHES) as (keyof OriginSettings)[]).map((setting) => (
            <OriginSwitch panel={panel} frame={frame} setting={setting} />
          ))}
        </div>
      ))}
      <p class="quiet">Screenshots cannot be sanitized. The last two switches take effect when the page next loads.</p>
    </section>
  );
}

interface OriginSwitchProps {
  panel: Panel;
  frame: FrameStatus;
  setting: keyof OriginSettings;
}

function OriginSwitch({ panel, frame: { origin, settings }, setting }: OriginSwitchProps): VNode {
  return (
    <Checkbox
      {...SWITCHES[setting]}
      checked={settings[setting]}
      disabled={setting === 'shared' && isLoopbackOrigin(origin)}
      onChange={(on) =>
        panel.notices.attempt('change that setting', () =>
          panel.worker('setOrigin', { origin, settings: { [setting]: on } }),
        )
      }
    />
  );
}
