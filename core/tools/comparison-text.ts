import { oneLine, preview } from '../queries/text.ts';
import type { Recording } from '../recording/recording.ts';
import type { Difference } from '../replay/difference.ts';
import { differingText } from '../replay/difference-text.ts';
import { compareRecordings, MAX_DIFFERENCES } from '../replay/differences.ts';
import { takeLines } from './budget.ts';

/** Findings first, since they are what a fix is judged by. Then the rest, under their steps. */
export function differenceLines(differences: Difference[], room: number): string[] {
  if (!differences.length) return ['No differences: the app did the same.'];
  const findings = differences.filter(({ kind }) => kind === 'finding');
  const others = differences.filter(({ kind }) => kind !== 'finding');
  const underStep = (one: Difference, i: number): string => {
    const isNext = others[i - 1]?.step !== one.step || others[i - 1]?.action !== one.action;
    return `${isNext ? `Step ${one.step}, ${oneLine(one.action)}:\n` : ''}- ${differingText(one)}`;
  };
  const lines = takeLines([...findings.map(({ message }) => message), ...others.map(underStep)], room - 100);
  const count = `${differences.length}${differences.length >= MAX_DIFFERENCES ? ' or more' : ''}`;
  const rest = differences.length - lines.length;
  return [
    `${count} difference${differences.length === 1 ? '' : 's'}:`,
    ...lines,
    ...(rest ? [`${rest} more. Raise maxChars for those.`] : []),
  ];
}

export function comparisonText(first: Recording, second: Recording, room: number): string {
  const head = `${preview(first.name)} → ${preview(second.name)}`;
  return [head, ...differenceLines(compareRecordings(first, second), room - head.length)].join('\n');
}
