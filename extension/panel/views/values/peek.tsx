import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../../core/protocol/peer.ts';
import { Button } from '../../widgets/controls.tsx';
import { Icon } from '../../widgets/icon.tsx';

const SHOWN_MS = 20_000;

interface PeekProps {
  label: string;
  read(): Promise<string>;
  onClose(): void;
}

/** Shows a live, raw value. It exists in this component's state alone, and goes when the component does. */
export function Peek({ label, read, onClose }: PeekProps): VNode {
  const [outcome, setOutcome] = useState<{ raw?: string; failure?: string }>({});
  useEffect(() => {
    read().then(
      (raw) => setOutcome({ raw: String(raw) }),
      (error) => setOutcome({ failure: messageOf(error) }),
    );
    const timer = setTimeout(onClose, SHOWN_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <section class="peek" aria-label="Unsanitized value">
      <header>
        <Icon name="warning" />
        <strong>Unsanitized</strong>
        <span class="clipped">live value of {label}. Stellar does not keep or share it.</span>
        <span class="spacer" />
        <Button label="Hide" onClick={onClose} />
      </header>
      <pre tabIndex={0} aria-live="polite">
        {outcome.raw ?? outcome.failure ?? 'Asking the page…'}
      </pre>
    </section>
  );
}
