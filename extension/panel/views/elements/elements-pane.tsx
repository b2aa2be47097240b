import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { clockText } from '../../model/basics/time-text.ts';
import { type BehindPlace, type BehindSelection, stateBehindSelection } from '../../model/behind.ts';
import type { ElementsShell } from '../../shell/shell.ts';
import { Empty } from '../../widgets/messages.tsx';
import '../values/values.css';
import './elements.css';

const REFRESH_MS = 1_000;

const NOTHING_TO_SHOW: Record<Exclude<BehindSelection['outcome'], 'found'>, [title: string, step: string]> = {
  'no-element': ['No element is selected', 'Select one to see the state behind it.'],
  'no-recorder': ['Stellar is not running in this frame', 'The Stellar tab says what was detected, and what to do.'],
  'old-library': ["The app's Stellar library cannot tell", 'Update stellar-devtools in the app.'],
  'no-component': ['No component is known for this element', "Select one that the app's development build renders."],
  unreadable: ['The page gave no answer', 'Select the element again, or reload the page.'],
};

/** The Stellar pane of the Elements panel: the state behind the selected element, and why it is so. */
export function ElementsPane({ shell }: { shell: ElementsShell }): VNode {
  const behind = useBehindSelection(shell);
  return (
    <main class="behind" tabIndex={0}>
      <h1 class="unseen">State behind the selected element</h1>
      {behind?.outcome === 'found' ? (
        <Found {...behind} />
      ) : (
        behind && (
          <Empty title={NOTHING_TO_SHOW[behind.outcome][0]}>
            <p>{NOTHING_TO_SHOW[behind.outcome][1]}</p>
          </Empty>
        )
      )}
    </main>
  );
}

function Found({ component, exact, places }: Extract<BehindSelection, { outcome: 'found' }>): VNode {
  const link = exact
    ? 'This element shows the state below.'
    : 'Its component reads or holds the state below. The element itself may show only part of that, or none.';
  return (
    <>
      <header>
        <h2>{component}</h2> <span class="tag">{exact ? 'exact link' : 'linked by component'}</span>
        <p class="quiet">{places.length ? link : 'This component reads no state that is recorded.'}</p>
      </header>
      <ul aria-label="State">{places.map(drawPlace)}</ul>
    </>
  );
}

function drawPlace({ store, path, value, why }: BehindPlace): VNode {
  return (
    <li>
      <p class="mono">
        <strong>{store}</strong>
        <span class="name">{path && `.${path}`}:</span> {value}
      </p>
      <ol aria-label="Latest changes">
        {why.map(({ timestamp, text }) => (
          <li>
            <span class="quiet">{clockText(timestamp)}</span> {text}
          </li>
        ))}
      </ol>
    </li>
  );
}

/** Asks again when the selection changes, and as time passes. Out of view, the pane leaves the page alone. */
function useBehindSelection(shell: ElementsShell): BehindSelection | undefined {
  const [behind, setBehind] = useState<BehindSelection>();
  useEffect(() => {
    let latest = 0;
    let timer: ReturnType<typeof setTimeout>;
    async function refresh(): Promise<void> {
      const turn = ++latest;
      clearTimeout(timer);
      const answer = document.body.clientWidth ? await stateBehindSelection(shell) : undefined;
      if (turn !== latest) return;
      if (answer) setBehind(answer);
      timer = setTimeout(refresh, REFRESH_MS);
    }
    shell.onSelectionChanged(refresh);
    new IntersectionObserver(refresh).observe(document.body);
  }, [shell]);
  return behind;
}
