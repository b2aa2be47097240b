/** Writes a Playwright spec. The app's text gets into it only as string literals, never into a comment or a name. */
import type { FindingKind } from '../findings/finding.ts';
import { escapeOddBreaks, oneLine } from '../queries/text.ts';
import { type Recording, recordingFileName } from '../recording/recording.ts';
import type { Tape } from '../recording/tape.ts';
import { isObject, type Json } from '../values/encoded.ts';
import { formatPath } from '../values/path.ts';
import { type Course, courseOfTapes } from './course.ts';
import { HIDDEN } from './same-values.ts';
import { sectionOf } from './section.ts';
import { settingsBetween } from './state-changes.ts';
import { namesId, namesStopwatch } from './volatile.ts';

const MAX_STEPS = 20;
const MAX_VALUES = 10;
const MAX_TEXT = 60;

const BUGS: Record<FindingKind, string> = {
  'stale-response': "An older request's response overwrote what a newer one had written.",
  'unhandled-failure': 'A request failed, and the app showed nothing of it.',
  'duplicate-request': 'The same request was in flight twice.',
};

/** In single quotes, as most projects write them, with all that is not plain to see escaped. */
function literal(value: Json): string {
  if (typeof value !== 'string') return JSON.stringify(value);
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const inner = JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found);
  return `'${escapeOddBreaks(inner).replace(/[\p{Cf}\p{Cc}]/gu, (odd) => odd.split('').map(escapeUnit).join(''))}'`;
}

function* leavesOf(value: Json | undefined, path: string[]): Generator<[string[], Json]> {
  if (value === undefined || (isObject(value) && '~type' in value)) return;
  if (typeof value !== 'object' || value === null) return yield [path, value];
  for (const [key, child] of Object.entries(value)) yield* leavesOf(child, [...path, key]);
}

/** Whether a value will be the same in the next run, for all that can be told from one. */
function isSteady([path, value]: [string[], Json], { standIns }: Course): boolean {
  const key = path.at(-1) ?? '';
  const mayBeMade = (text: string): boolean =>
    /\d{5}|\d:\d\d|\d[a-z]+\d|[a-z]\d+[a-z]|[a-z]{2}\d|\d[a-z]{3}|~key/i.test(text);
  if (path.some(mayBeMade) || namesId(key) || namesStopwatch(key) || /(time|At|date|stamp)$/i.test(key)) return false;
  const text = String(value);
  return (
    text.length <= MAX_TEXT && !mayBeMade(text) && !text.includes(HIDDEN) && !standIns.some((one) => text.includes(one))
  );
}

/** The values that the steps changed, nearest to the top of their stores first. */
function finalValues(course: Course): string[] {
  const [first, last] = [course.steps.length > 1 ? course.steps[0]?.stores : undefined, course.steps.at(-1)?.stores];
  const values = [...(last ?? [])]
    .filter(([store]) => !course.components.has(store))
    .flatMap(([store, state]) =>
      settingsBetween(first?.get(store), state)
        .flatMap(({ path, value }) => [...leavesOf(value, path)])
        .filter((leaf) => isSteady(leaf, course) && !course.ticking.has(`${store} ${formatPath(leaf[0])}`))
        .map(([path, value]) => ({ store, path, value })),
    );
  return values
    .sort((a, b) => a.path.length - b.path.length)
    .slice(0, MAX_VALUES)
    .map(
      ({ store, path, value }) =>
        `expect(await stellar.state(${literal(store)}, ${literal(formatPath(path))})).toBe(${literal(value)});`,
    );
}

function assertionsOf(recording: Recording, course: Course, replay: string): string[] {
  const kinds = new Set((recording.findings.length ? recording.findings : course.findings).map(({ kind }) => kind));
  if (kinds.size)
    return [
      `const { findings } = await ${replay};`,
      ...[...kinds].flatMap((kind) => [
        '',
        `// ${BUGS[kind]}`,
        `expect(findings.filter(({ kind }) => kind === '${kind}')).toEqual([]);`,
      ]),
    ];
  return [
    `const { differences } = await ${replay};`,
    '',
    ...finalValues(course),
    '// Every store ends as it did in the recording.',
    `expect(differences.filter((one) => one.kind === 'state' && one.lasts)).toEqual([]);`,
  ];
}

export const specFileName = (recording: Recording): string =>
  recordingFileName(recording).replace(/recording\.json$/, 'spec.ts');

/**
 * A spec that fails while the recording's findings come back. With none, it asserts the final state.
 * `file` is the recording's path from the spec's folder.
 */
export function specOf(recording: Recording, file = recordingFileName(recording)): string {
  const { loads } = sectionOf(recording);
  const course = courseOfTapes(loads);
  const [width, height] = (loads[0] as Tape).viewport;
  const steps = course.steps.slice(1).map(({ text }, i) => `${i + 1}. ${text}`);
  if (steps.length > MAX_STEPS) steps.splice(MAX_STEPS, Infinity, `and ${steps.length - MAX_STEPS} more`);
  const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);
  return [
    `import { expect, test } from 'stellar-devtools/playwright';`,
    '',
    ...(width && height ? [`test.use({ viewport: { width: ${width}, height: ${height} } });`, ''] : []),
    'const steps = [',
    ...indented([`open ${oneLine((loads[0] as Tape).address)}`, ...steps].map((step) => `${literal(step)},`)),
    '];',
    '',
    `test(${literal(oneLine(recording.name))}, { annotation: { type: 'steps', description: steps.join('\\n') } }, async ({ stellar }) => {`,
    ...indented(assertionsOf(recording, course, `stellar.replay(${literal(file)})`)),
    '});',
    '',
  ].join('\n');
}
