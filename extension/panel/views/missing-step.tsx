import type { VNode } from 'preact';
import { whyNothingShows } from '../../../core/protocol/nothing-shown.ts';
import type { Panel } from '../model/panel.ts';
import { Button } from '../widgets/controls.tsx';
import { Empty } from '../widgets/messages.tsx';

/** Says what was detected on a page that shows no state, and the one thing to do about it. */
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
  const frame = status.frames.find(({ detections }) => detections.length) ?? top;
  if (!frame.detections.length && status.frames.some(({ page }) => page)) return <NoStoreYet />;
  const { cause, seen, step } = whyNothingShows(frame.detections, frame.settings.find);
  const findAndReload = (): unknown =>
    panel.notices.attempt('turn on "Find stores"', async () => {
      await panel.worker('setOrigin', { origin: frame.origin, settings: { find: true } });
      panel.shell.reloadPage();
    });
  return (
    <Empty title={seen}>
      {cause === 'switch-off' ? (
        <>
          <p>With "Find stores" on for {frame.origin}, the state of a development build appears here.</p>
          <Button label="Find stores and reload" look="outlined" onClick={findAndReload} />
        </>
      ) : (
        <p>{step}</p>
      )}
      {(cause === 'no-framework' || cause === 'supported') && reload}
    </Empty>
  );
}

function NoStoreYet(): VNode {
  return (
    <Empty title="No store yet">
      <p>
        Stellar is running, but no store has registered. Add <code>withStellarDevtools('Name')</code> to a Signal Store,
        or call <code>connectStore()</code>. An Angular store appears when it is first injected, so open a page that
        uses it.
      </p>
    </Empty>
  );
}
