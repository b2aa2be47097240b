import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { PROTOCOL } from '../../../core/protocol/page.ts';
import type { Mode } from '../../../core/log/events.ts';
import type { Feed } from '../model/tab/feed.ts';
import type { Panel } from '../model/panel.ts';
import { clockText } from '../model/basics/time-text.ts';
import { stayedText } from '../model/time-travel.ts';
import { Button } from '../widgets/controls.tsx';
import { Banner } from '../widgets/messages.tsx';
import { ModeBanner, ProblemBanners } from './notice-banners.tsx';

/** A reload or a restart of the worker is over sooner than this, and is not worth a banner. */
const BRIEF_ABSENCE_MS = 1500;

/** What holds for the whole panel, whichever view is in front. */
export function Banners({ panel }: { panel: Panel }): VNode {
  const { tab, history, travel, notices } = panel;
  void history.storesRevision.value;
  const lost = tab.link.value === 'lost';
  const modesOf = (feeds: Feed[]): Mode[] => feeds.map(({ page }) => page.load.mode);
  const modes = modesOf(tab.connected.value);
  // Raw values stay on show for as long as their history does.
  const unsanitized = [...modes, ...modesOf(history.stretches.map(({ feed }) => feed))].includes('unsanitized');
  const foreign = tab.status.value?.frames.find(({ foreignProtocol }) => foreignProtocol !== undefined);
  const absent = useLasting(!lost && !tab.connected.value.length && history.stretches.length > 0);
  const jumps = travel.jumps.value.filter(({ to }) => to.stretch.feed.connected);
  return (
    <>
      {lost && (
        <Banner tone="error">
          <p>
            The Stellar extension was reloaded or turned off. Reload the page, then close DevTools and open it again.
          </p>
        </Banner>
      )}
      {foreign && (
        <Banner tone="error">
          <p>
            The Stellar library in {foreign.origin} speaks protocol {foreign.foreignProtocol}, and this extension speaks{' '}
            {PROTOCOL}. Update the {Number(foreign.foreignProtocol) > PROTOCOL ? 'extension' : 'library'}, then reload
            the page.
          </p>
        </Banner>
      )}
      {absent && (
        <Banner tone="info">
          <p>Stellar is not running in this page, so this is earlier history. Go back to your app, or reload it.</p>
          <Button label="Reload page" look="outlined" onClick={panel.shell.reloadPage} />
        </Banner>
      )}
      {unsanitized && <ModeBanner mode="unsanitized" />}
      {modes.includes('structure') && <ModeBanner mode="structure" />}
      {jumps.map((jump) => (
        <Banner tone="warning">
          <p>
            The app was put back to {clockText(jump.to.at)}
            {jump.to.store && ` (${jump.to.store} #${jump.to.index})`}. Redacted and truncated fields keep their live
            values.
            {jump.stayed.length > 0 && <strong> Not put back: {stayedText(jump)}.</strong>}
          </p>
          <Button
            label="Return to present"
            look="outlined"
            onClick={() => notices.attempt('return to the present', () => travel.returnToPresent(jump.to.stretch.feed))}
          />
        </Banner>
      ))}
      <ProblemBanners notices={notices} />
    </>
  );
}

function useLasting(condition: boolean): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLasted(condition), condition ? BRIEF_ABSENCE_MS : 0);
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && lasted;
}
