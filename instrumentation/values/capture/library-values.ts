/** Values of well-known libraries, read as their users think of them. To add one, add a reader. */
import { entries, items, listOf, type Parts, type Scalar } from './parts.ts';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- these are other libraries' objects, known by their shape
type Foreign = Record<string, any>;

interface Reader {
  is(raw: Foreign): boolean;
  read(raw: Foreign, limit: number): Parts | Scalar;
  /** Makes a value like `sample` from its text, items or entries, for time travel. */
  remake(sample: Foreign, content: never): unknown;
}

const has = (raw: Foreign, ...names: string[]): boolean => names.every((name) => name in raw);
const immutable = (raw: Foreign, kind: string): boolean => `@@__IMMUTABLE_${kind}__@@` in raw;
const construct = (sample: Foreign, text: string): unknown =>
  new (sample.constructor as new (text: string) => unknown)(text);
const listed = (raw: Foreign): never[] => [...(raw as Iterable<never>)];

const READERS: Record<string, Reader> = {
  'Immutable.Record': {
    is: (raw) => immutable(raw, 'RECORD'),
    read: (raw, limit) =>
      entries(
        `Record ${(raw.constructor as Foreign).displayName ?? Object.keys(raw.toObject()).slice(0, 3).join()}`,
        listed(raw),
        limit,
      ),
    remake: (sample, pairs: [string, unknown][]) => sample.clear().merge(Object.fromEntries(pairs)),
  },
  'Immutable.Map': {
    is: (raw) => immutable(raw, 'MAP'),
    read: (raw, limit) => entries(immutable(raw, 'ORDERED') ? 'OrderedMap' : 'Immutable.Map', listed(raw), limit),
    remake: (sample, pairs) => sample.clear().merge(pairs),
  },
  'Immutable.List': {
    is: (raw) => immutable(raw, 'LIST'),
    read: (raw, limit) => ({ values: items(listed(raw), limit) }),
    remake: (sample, values) => sample.clear().concat(values),
  },
  'Immutable.Set': {
    is: (raw) => immutable(raw, 'SET'),
    read: (raw) => listOf(immutable(raw, 'ORDERED') ? 'OrderedSet' : 'Immutable.Set', listed(raw)),
    remake: (sample, values) => sample.clear().union(values),
  },
  'decimal.js, big.js and bignumber.js': {
    is: (raw) => has(raw, 's', 'e', 'plus', 'toFixed'),
    read: (raw) => ({ type: (raw._isBigNumber && 'BigNumber') || ('d' in raw ? 'Decimal' : 'Big'), text: String(raw) }),
    remake: construct,
  },
  'Moment and Day.js': {
    is: (raw) => has(raw, 'format', 'isValid', 'clone') && ('_isAMomentObject' in raw || '$d' in raw),
    read: (raw) => ({ type: '$d' in raw ? 'Dayjs' : 'Moment', text: raw.format('YYYY-MM-DDTHH:mm:ss.SSSZ') }),
    remake: (sample, text: string) => sample.clone().add(Date.parse(text) - Number(sample), 'ms'),
  },
  Luxon: {
    is: (raw) => raw.isLuxonDateTime === true || raw.isLuxonDuration === true,
    read: (raw) => ({ type: raw.isLuxonDateTime ? 'DateTime' : 'Duration', text: String(raw) }),
    remake: (sample, text: string) => (sample.constructor as Foreign).fromISO(text, { zone: sample.zone }),
  },
  Temporal: {
    is: (raw) => String(raw[Symbol.toStringTag as never]).startsWith('Temporal.'),
    read: (raw) => ({ type: raw[Symbol.toStringTag as never], text: String(raw) }),
    remake: (sample, text: string) => (sample.constructor as Foreign).from(text),
  },
};

const ALL = Object.values(READERS);

/** For each type met so far, how to make another. An empty collection serves, and keeps none of the app's data. */
const makers = new Map<string, (content: never) => unknown>();

export function readLibraryValue(raw: Foreign, limit: number): Parts | Scalar | undefined {
  const reader = ALL.find(({ is }) => is(raw));
  const view = reader?.read(raw, limit);
  if (reader && view?.type && !makers.has(view.type)) {
    const sample = 'values' in view ? raw.clear() : raw;
    makers.set(view.type, (content) => reader.remake(sample, content));
  }
  return view;
}

/** A value of a library's type from its text, items or entries. Nothing for any other type. */
export function remake(type: string, content: unknown): unknown {
  return makers.get(type)?.(content as never);
}

/** Items in the kind of list that `like` is. */
export function relist(like: unknown, values: unknown[]): unknown {
  const list = READERS['Immutable.List'] as Reader;
  return typeof like === 'object' && like && list.is(like) ? list.remake(like, values as never) : values;
}
