import type { VNode } from 'preact';
import type { Panel } from '../model/panel.ts';
import { Button } from '../widgets/controls.tsx';
import { Empty } from '../widgets/messages.tsx';
import { OriginSwitch } from './agents/agent-access.tsx';

const SET_UP = `// app.config.ts
providers: [provideStellar(withHttpTrafficMonitoring())]

// in a store
signalStore(withState(…), withStellarDevtools('Cart'))`;

/** Says why no page is connected, and what to do about it. */
export function MissingStep({ panel }: { panel: Panel }): VNode {
  const status = panel.tab.status.value;
  const top = status?.frames.find(({ frameId }) => frameId === 0);
  const reload = <Button label="Reload page" look="outlined" onClick={panel.shell.reloadPage} />;
  if (panel.tab.link.value !== 'connected' || !status) {
    return (
      <Empty title={panel.tab.link.value === 'lost' ? 'Disconnected' : 'Connecting…'}>
        <p>If this stays, close DevTools and open it again.</p>
      </Empty>
    );
  }
  if (status.frames.some(({ foreignProtocol }) => foreignProtocol !== undefined)) {
    return (
      <Empty title="The library and the extension are of different versions">
        <p>
          Load the extension from the package that your app uses: <code>stellar-devtools install</code> prints its
          folder.
        </p>
        {reload}
      </Empty>
    );
  }
  if (!top) {
    return (
      <Empty title="Stellar cannot reach this page">
        <p>
          Reload it if it was open before the extension was. The browser's own pages are closed to extensions. Saved
          recordings open anywhere, under Recordings.
        </p>
        {reload}
      </Empty>
    );
  }
  return (
    <Empty title="Stellar is not running in this page">
      <p>
        In an Angular app, import these from <code>stellar-devtools/angular</code> and run a development build:
      </p>
      <pre>{SET_UP}</pre>
      <p>
        In any other app, call <code>startStellar()</code> and <code>connectStore()</code>. One that works with Redux
        DevTools needs only this switch, and a reload.
      </p>
      <OriginSwitch panel={panel} frame={top} setting="redux" />
      {reload}
    </Empty>
  );
}
