import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { clockText } from '../../model/basics/time-text.ts';
import type { Entry } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { countText } from '../../model/story/story-text.ts';
import { Icon } from '../../widgets/icon.tsx';
import './problems.css';

const MOST_LISTED = 50;

/** Counts the errors and findings, and opens their list. It is there only while there are any. */
export function ProblemsButton({ panel, open }: { panel: Panel; open: Signal<boolean> }): VNode | null {
  void panel.history.revision.value;
  const errors = panel.problems.errors.shown.value.length;
  const findings = panel.problems.flags.value.length;
  if (!errors && !findings) return null;
  const label = [errors && countText(errors, 'error'), findings && countText(findings, 'finding')]
    .filter(Boolean)
    .join(', ');
  return (
    <button
      type="button"
      class="button problems-button"
      aria-label={label}
      aria-pressed={open.value}
      title={label}
      onClick={() => (open.value = !open.value)}
    >
      {errors > 0 && (
        <span class="red">
          <Icon name="error" />
          {errors}
        </span>
      )}
      {findings > 0 && (
        <span class="yellow">
          <Icon name="warning" />
          {findings}
        </span>
      )}
    </button>
  );
}

/** The latest errors and findings, newest first. Each leads to its row. */
export function ProblemList({ panel }: { panel: Panel }): VNode | null {
  void panel.history.revision.value;
  const { errors, flags } = panel.problems;
  const labelOf = ({ event }: Entry): string => (event.type === 'trigger' ? event.label || 'error' : '');
  const problems = [
    ...errors.shown.value.slice(-MOST_LISTED).map((entry) => ({ entry, text: labelOf(entry), isError: true })),
    ...flags.value.map(({ entry, finding }) => ({ entry, text: finding.message, isError: false })),
  ];
  if (!problems.length) return null;
  const latest = problems.sort((a, b) => b.entry.at - a.entry.at).slice(0, MOST_LISTED);
  return (
    <ul class="problems" aria-label="Errors and findings">
      {latest.map(({ entry, text, isError }) => (
        <li>
          <button type="button" class={isError ? 'error' : ''} title={text} onClick={() => panel.reveal(entry)}>
            <Icon name={isError ? 'error' : 'warning'} />
            <span class="time when-wide">{clockText(entry.at)} </span>
            <span class="clipped">{text}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
