import type { VNode } from 'preact';
import type { Mark } from '../../../../core/values/encoded.ts';
import { explainRedaction, type Whereabouts } from '../../../../core/values/explain-redaction.ts';
import type { Path } from '../../../../core/values/path.ts';
import { Button } from '../../widgets/controls.tsx';

interface RedactionProps {
  mark: Mark;
  path: Path;
  whereabouts?: Whereabouts;
  onCopy(what: string, text: string): unknown;
}

/** The rule that hid a value, and the line of config that would keep it. */
export function Redaction({ mark, path, whereabouts, onCopy }: RedactionProps): VNode {
  const { rule, keep } = explainRedaction(mark, path, whereabouts);
  return (
    <section class="explanation" aria-label="Why it is redacted" tabIndex={0}>
      <p>Redacted: {rule}.</p>
      <p class="config">
        <span>
          If it is no secret, keep it with <code>{keep}</code>
        </span>
        <Button label="Copy config" icon="copy" show="icon" onClick={() => onCopy('config', keep)} />
      </p>
    </section>
  );
}
