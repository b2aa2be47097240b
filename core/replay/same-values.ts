import { isObject, type Json, type JsonObject, TYPE, VALUE } from '../values/encoded.ts';
import type { Course } from './course.ts';
import { differOnlyBy, isClockTime, lookGenerated, namesStopwatch, replacer, timeOf, wordsIn } from './volatile.ts';

export const HIDDEN = '[redacted]';
/** What two runs may lose against each other, beyond their own length. */
const SLACK_MS = 60_000;
const DAY_MS = 86_400_000;
/** Generated keys come in the same order in both runs, so a twin is among the first that are spare. */
const MAX_TWINS = 20;

export interface ValueDifference {
  path: string[];
  before?: Json;
  after?: Json;
}

/** Compares the values of one run with those of another. */
export interface Judge {
  sameText(before: string, after: string, key?: string): boolean;
  differences(before: Json | undefined, after: Json | undefined): ValueDifference[];
}

function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Whether `shown`, in which secrets are hidden, could be `text`. */
function couldBe(shown: string, text: string): boolean {
  const parts = shown.split(HIDDEN);
  if (parts.length < 2 || !text.startsWith(parts[0] as string) || !text.endsWith(parts.at(-1) as string)) return false;
  let from = 0;
  return !!text && parts.every((part) => (from = text.indexOf(part, from)) >= 0 && (from += part.length) >= 0);
}

export function createJudge(a: Course, b: Course): Judge {
  const [wordsOfA, wordsOfB] = [lazy(() => wordsIn(a.text())), lazy(() => wordsIn(b.text()))];
  const standIns = new Set([...a.standIns, ...b.standIns]);
  const plain = replacer([
    ...[...standIns].filter(({ length }) => length > 3).map((one) => [one, HIDDEN] as const),
    ...[a.origin, b.origin].flatMap((origin) => (origin ? [[origin, ''] as const] : [])),
  ]);
  /** An id that is known for one under its own key is the same id under any other. */
  const renamed = new Map<string, string>();

  function isSameMoment(before: string, after: string): boolean {
    const [from, to] = [timeOf(before), timeOf(after)];
    if (from === undefined || to === undefined) return false;
    const dayOf = ({ startedAt }: Course): number => Math.floor(startedAt / DAY_MS);
    const isDay = before.length === 10 && before.includes('-');
    if (isDay) return (to - from) / DAY_MS === dayOf(b) - dayOf(a);
    return Math.abs(from - a.startedAt - (to - b.startedAt)) < Math.max(a.duration, b.duration) + SLACK_MS;
  }

  /** A word that the other run has too is data that both were given, and to have picked another is a difference. */
  function excuse(before: string, after: string, key: string): boolean {
    if (renamed.get(before) === after) return true;
    const newInEach = (): boolean[] => [!wordsOfB().has(before), !wordsOfA().has(after)];
    if (isSameMoment(before, after) || (isClockTime(before) && isClockTime(after))) return newInEach().some(Boolean);
    const isTime = timeOf(before) !== undefined && before.includes('-');
    if (isTime || !lookGenerated(before, after, key) || !newInEach().every(Boolean)) return false;
    renamed.set(before, after);
    return true;
  }

  function sameText(before: string, after: string, key = ''): boolean {
    if (before === after) return true;
    const [from, to] = [plain(before), plain(after)];
    return couldBe(from, to) || couldBe(to, from) || differOnlyBy(from, to, key, excuse);
  }

  const isSecret = (value: Json): boolean =>
    value === HIDDEN || (typeof value !== 'object' && standIns.has(String(value)));

  function sameLeaves(before: Json, after: Json, path: string[]): boolean {
    const names = path.filter((part) => part !== VALUE && !/^\d+$/.test(part));
    const key = names.at(-1) ?? '';
    if (before === null || after === null) return false;
    if (isSecret(before) || isSecret(after)) return before !== '' && after !== '';
    if (typeof before === 'string' && typeof after === 'string') return sameText(before, after, key);
    if (typeof before !== 'number' || typeof after !== 'number') return false;
    const isReading =
      /(time|At|start(ed)?|now|duration|stamp|Ms)$/i.test(key) &&
      !(Number.isInteger(before) && Number.isInteger(after));
    return (
      namesStopwatch(key) ||
      (key === 'duration' && namesStopwatch(names.slice(-2).join('_'))) ||
      isReading ||
      excuse(String(before), String(after), key)
    );
  }

  function* inFields(before: JsonObject, after: JsonObject, path: string[]): Generator<ValueDifference> {
    const spare = Object.keys(after).filter((key) => !Object.hasOwn(before, key));
    const isTwin = (key: string, other: string): boolean =>
      (key.startsWith('~key ') && other.startsWith('~key ')) || sameText(key, other, 'id');
    for (const [key, value] of Object.entries(before)) {
      const at = Object.hasOwn(after, key) ? -1 : spare.slice(0, MAX_TWINS).findIndex((other) => isTwin(key, other));
      const twin = at < 0 ? key : (spare.splice(at, 1)[0] as string);
      yield* between(value, Object.hasOwn(after, twin) ? after[twin] : undefined, [...path, key]);
    }
    for (const key of spare) yield* between(undefined, after[key], [...path, key]);
  }

  /** An item that came or went is one difference, and not one for each item behind it. */
  function* inItems(before: Json[], after: Json[], path: string[]): Generator<ValueDifference> {
    const at = (i: number): string[] => [...path, String(i)];
    const same = (i: number, j: number): boolean => !!between(before[i], after[j], at(i)).next().done;
    let [i, j] = [0, 0];
    while (i < before.length || j < after.length) {
      const surplus = before.length - i - (after.length - j);
      if (surplus > 0 && (j >= after.length || !same(i, j))) yield { path: at(i), before: before[i++] };
      else if (surplus < 0 && (i >= before.length || !same(i, j))) yield { path: at(j), after: after[j++] };
      else yield* between(before[i++], after[j], at(j++));
    }
  }

  function* between(before: Json | undefined, after: Json | undefined, path: string[]): Generator<ValueDifference> {
    if (before === after) return;
    if (Array.isArray(before) && Array.isArray(after)) return yield* inItems(before, after, path);
    if (isObject(before) && isObject(after) && before[TYPE] === after[TYPE])
      return yield* inFields(before, after, path);
    if (before === undefined || after === undefined || !sameLeaves(before, after, path)) yield { path, before, after };
  }

  return {
    sameText,
    differences(before, after) {
      const known = renamed.size;
      const found = [...between(before, after, [])];
      return found.length && renamed.size > known ? [...between(before, after, [])] : found;
    },
  };
}
