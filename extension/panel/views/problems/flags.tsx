import type { VNode } from 'preact';
import type { LogFinding } from '../../../../core/findings/finding.ts';
import { Icon } from '../../widgets/icon.tsx';
import './problems.css';

/** Marks a row that has findings, by the kind of the first. */
export function FindingsFlag({ findings }: { findings: readonly LogFinding[] }): VNode | null {
  const [first] = findings;
  if (!first) return null;
  const name = findings.length > 1 ? `${findings.length} findings` : first.kind.replace('-', ' ');
  return (
    <span class="badge yellow finding" role="img" aria-label={name} title={first.message}>
      <Icon name="warning" />
      <span class="when-wide">{name} </span>
    </span>
  );
}

/** The findings of what is selected, in full. */
export function FindingNotes({ findings }: { findings: readonly LogFinding[] }): VNode | null {
  if (!findings.length) return null;
  return (
    <ul class="findings" aria-label="Findings">
      {findings.map(({ message }) => (
        <li>
          <Icon name="warning" />
          <span>{message}</span>
        </li>
      ))}
    </ul>
  );
}
