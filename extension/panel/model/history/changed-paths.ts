import type { StateEvent } from '../../../../core/log/events.ts';
import { oneLine } from '../../../../core/queries/text.ts';
import { isLeaf } from '../../../../core/values/encoded.ts';
import type { Op } from '../../../../core/values/patch.ts';
import type { Path } from '../../../../core/values/path.ts';
import { preview } from '../values/preview.ts';

const MOST_PATHS = 3;
const LONGEST_KEY = 28;
const LONGEST_VALUE = 20;
/** Of each path among several. */
const LONGEST_END = 28;
/** Paths that begin with more than this have it written once. */
const LONGEST_REPEATED = 12;

/** What a change touched, as in `isOpen = true` or `queries.posts.{status, data}`. */
export function changedPaths({ patch }: StateEvent): string {
  const [only] = patch;
  if (only && patch.length === 1) return (dotted(only.path) || 'state') + newValue(only);
  const paths = patch.slice(0, MOST_PATHS).map(({ path }) => path);
  const start = dotted(only?.path.slice(0, sharedLength(paths)) ?? []);
  const shared = start.length > LONGEST_REPEATED ? sharedLength(paths) : 0;
  const ends = [...new Set(paths.map((path) => endOf(path.slice(shared)) || 'state'))].join(', ');
  const listed = shared ? `${start}.{${ends}}` : ends;
  return listed + (patch.length > MOST_PATHS ? ` +${patch.length - MOST_PATHS}` : '');
}

/** For the eye alone: a key is cut, and never quoted. */
function dotted(path: Path): string {
  return path.map((key) => oneLine(String(key), LONGEST_KEY)).join('.');
}

/** A long value would push the path out of sight. */
function newValue(op: Op): string {
  const text = op.op === 'set' && isLeaf(op.value) ? preview(op.value).text : '';
  return text && text.length <= LONGEST_VALUE ? ` = ${text}` : '';
}

/** How many keys all the paths begin with, leaving each its last. */
function sharedLength(paths: Path[]): number {
  const [first = []] = paths;
  return Math.max(
    0,
    first.findIndex((key, i) => paths.some((path) => path[i] !== key || i === path.length - 1)),
  );
}

/** The end of a path says what changed, so a long one loses its start. */
function endOf(path: Path): string {
  let from = 0;
  while (from < path.length - 1 && dotted(path.slice(from)).length > LONGEST_END) from++;
  return (from ? '…' : '') + dotted(path.slice(from));
}
