import { whereaboutsOf } from '../../queries/stores.ts';
import { why as reasonsFor } from '../../queries/why.ts';
import { oneLine, preview } from '../../queries/text.ts';
import { formatPath, parsePath, valueAt } from '../../values/path.ts';
import { findingLines, recentFindings } from './findings.ts';
import { chosenStore, instanceText, type Query } from './query.ts';
import { reasonsPage } from './reasons.ts';
import { redactionText } from './redactions.ts';
import { whyComputed, whyElement } from './why-places.ts';

const MOST_REASONS = 5;

/** `stellar_why`: a value, the findings about its latest changes, and those changes with their causes. */
export async function why(query: Query): Promise<string> {
  const { log, args, room } = query;
  if (args.target) return whyElement(query, args.target);
  const instance = chosenStore(query);
  const path = parsePath(args.path ?? '');
  const value = valueAt(instance.stateAt(), path);
  const isNoState = path.length > 0 && valueAt(instance.stateAt(), path.slice(0, 1)) === undefined;
  const computed = isNoState && (await whyComputed(query, instance, path));
  if (computed) return computed;
  const all = recentFindings(log);
  // A race shows in one change of a response, and the value asked about may be in another.
  const reasons = all.length ? reasonsFor(log, instance, path, { limit: MOST_REASONS }) : [];
  const involved = new Set(reasons.flatMap(({ seq, causes }) => [seq, ...causes.map((link) => link.seq)]));
  const findings = all.filter(({ events }) => events.some((seq) => involved.has(seq)));

  const subject = [instanceText(instance), oneLine(formatPath(path))].filter(Boolean).join(' ');
  const head = [
    `${subject} ${value === undefined ? 'is absent' : `is ${preview(value, Math.min(200, room / 8))}`}`,
    ...[redactionText(instance.stateAt(), path, whereaboutsOf(instance)) ?? []].flat(),
    ...(findings.length ? ['Findings:', ...findingLines(findings, room / 3)] : []),
    'Latest changes, newest first. ← reads "caused by":',
  ];
  return reasonsPage(query, instance, path, { head: head.join('\n'), most: MOST_REASONS });
}
