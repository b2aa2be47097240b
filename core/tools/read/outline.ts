import { oneLine, preview } from '../../queries/text.ts';
import { type Encoded, isLeaf, isMark, isOmitted, present } from '../../values/encoded.ts';
import type { Whereabouts } from '../../values/explain-redaction.ts';
import { childAt, formatPath, type Path, valueAt } from '../../values/path.ts';
import { isPlain } from '../../values/shape.ts';
import { wholeEnd } from '../../values/whole-end.ts';
import { cursorOf, pageOf } from './page.ts';
import { namesText, type Query } from './query.ts';
import { redactionText } from './redactions.ts';

/** A value's whole JSON, if that fits. A huge value is not read to its end. */
export function wholeJson(value: Encoded, room: number): string | undefined {
  // The allowance counts a one-digit number as three times its length.
  const json = isPlain(value, { chars: room * 4 }) ? JSON.stringify(present(value)) : undefined;
  return json !== undefined && json.length <= room ? json : undefined;
}

export function keysOf(value: Encoded | undefined): string[] {
  return isLeaf(value) ? [] : Object.keys(value as object).filter((key) => !isOmitted(childAt(value, key)));
}

function sizeText(value: Encoded): string {
  if (typeof value === 'string') return `text of ${value.length} characters`;
  if (Array.isArray(value)) return `array of ${value.length}`;
  return isMark(value) ? sizeText(value.shown) : `object with ${Object.keys(value ?? {}).length} keys`;
}

/** A value on one line: whole if it fits, else its size and its beginning. */
export function summary(value: Encoded, room: number): string {
  return wholeJson(value, room) ?? `(${sizeText(value)}) ${preview(value, room / 2)}`;
}

/** Says how far a path that leads nowhere gets, and what is there. */
export function deadEnd(root: Encoded, path: Path): string {
  const reached = path.slice(
    0,
    Math.max(
      0,
      path.findIndex((_, i) => valueAt(root, path.slice(0, i + 1)) === undefined),
    ),
  );
  const value = valueAt(root, reached);
  const there = Array.isArray(value)
    ? `is an array of ${value.length}`
    : isLeaf(value)
      ? `is ${preview(value)}`
      : `has: ${namesText(keysOf(value), String(path[reached.length])) || 'no keys'}`;
  return `Nothing at ${oneLine(formatPath(path))}. ${oneLine(formatPath(reached)) || 'The top level'} ${there}.`;
}

/** The value at a path, whole if it fits. If not, a page of its parts, each under the path that drills into it. */
export function outline(query: Query, head: string, root: Encoded, path: Path, whereabouts: Whereabouts = {}): string {
  const found = valueAt(root, path);
  const redaction = redactionText(root, path, whereabouts);
  if (found === undefined) throw new Error([deadEnd(root, path), redaction].filter(Boolean).join(' '));
  if (!redaction) return outlineOf(query, head, found, path);
  return `${outlineOf({ ...query, room: Math.max(query.room - redaction.length - 1, 0) }, head, found, path)}\n${redaction}`;
}

function outlineOf(query: Query, head: string, found: Encoded, path: Path): string {
  const room = query.room - head.length - 2;
  const whole = cursorOf(query) === undefined && wholeJson(found, room);
  if (whole) return `${head}:\n${whole}`;

  const value = isMark(found) ? found.shown : found;
  if (typeof value === 'string') return textPage(query, `${head}, ${sizeText(value)}:`, value);
  const keys = Array.isArray(value) ? undefined : keysOf(value);
  const count = keys?.length ?? (value as Encoded[]).length;
  if (!count) return `${head}:\n${preview(value, room)}`;
  const share = Math.max(200, Math.min(room / count - 100, 2000));
  return pageOf(query, `${head}, ${sizeText(value)}. Pass a path below for more of it:`, count, (index) => {
    const key = keys?.[index] ?? index;
    return `${oneLine(formatPath([...path, key]), 1000)}: ${summary(childAt(value, key) ?? null, share)}`;
  });
}

function textPage(query: Query, head: string, text: string): string {
  const from = cursorOf(query) ?? 0;
  const room = Math.max(query.room - head.length - 70, 12);
  let part = text.slice(from, from + room);
  while (JSON.stringify(part).length > room) part = part.slice(0, Math.floor(part.length * 0.9));
  if (part.length > 1 && from + part.length < text.length) part = wholeEnd(part);
  const next = from + part.length;
  const footer = next < text.length ? `\n${text.length - next} more: call again with cursor: "${next}".` : '';
  return `${head}\n${JSON.stringify(part)}${footer}`;
}
