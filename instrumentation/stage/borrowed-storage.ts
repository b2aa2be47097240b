/** A replay in a person's own tab must not sign them out, so the app gets storage and cookies that last for this load only. */
import type { Entries, Stored } from '../../core/recording/tape.ts';
import { parseCookie } from '../observers/tape/stored.ts';
import { globals } from '../recorder/current.ts';
import { wrapConstructor } from '../recorder/wrap-constructor.ts';
import { wrapAccessor, wrapper } from '../recorder/wrap.ts';

const OWN = 'stellar.own-session-storage';

type Items = Map<string, string>;

const METHODS: Record<string, (items: Items, key: string, value: string) => unknown> = {
  getItem: (items, key) => items.get(key) ?? null,
  setItem: (items, key, value) => void items.set(key, value),
  removeItem: (items, key) => void items.delete(key),
  clear: (items) => items.clear(),
  key: (items, index) => [...items.keys()][Number(index)] ?? null,
};

/** The real one, also on a page that has a borrowed one. */
export function ownSessionStorage(): Storage {
  return (globals()[Symbol.for(OWN)] as Storage | undefined) ?? sessionStorage;
}

function areaOf(items: Items): Storage {
  const isItem = (key: PropertyKey): key is string =>
    typeof key === 'string' && items.has(key) && !(key in Storage.prototype);
  return new Proxy(Object.create(Storage.prototype) as Storage, {
    get: (area, key) => (key === 'length' ? items.size : isItem(key) ? items.get(key) : Reflect.get(area, key)),
    set: (area, key, value) =>
      typeof key === 'string' ? !!items.set(key, String(value)) : Reflect.set(area, key, value),
    has: (area, key) => isItem(key) || key in area,
    deleteProperty: (_area, key) => items.delete(String(key)) || true,
    ownKeys: () => [...items.keys()],
    getOwnPropertyDescriptor: (_area, key) =>
      isItem(key) ? { value: items.get(key), writable: true, enumerable: true, configurable: true } : undefined,
  });
}

function borrowCookies(entries: Entries): void {
  const cookies = new Map(entries);
  wrapAccessor(Document.prototype, 'cookie', 'get', () => [...cookies].map((cookie) => cookie.join('=')).join('; '));
  wrapAccessor(Document.prototype, 'cookie', 'set', (_call, [given]) => {
    const text = String(given);
    const [name, value] = parseCookie(text.split(';')[0] as string);
    const expires = /;\s*expires=([^;]+)/i.exec(text)?.[1];
    if (/;\s*max-age=(-|0\b)/i.test(text) || (expires && Date.parse(expires) < Date.now())) cookies.delete(name);
    else cookies.set(name, value);
  });
}

export function borrowStorage({ local, session, cookies }: Stored): void {
  globals()[Symbol.for(OWN)] = sessionStorage;
  const borrowed = new Map<unknown, Items>();
  for (const [name, entries] of [['localStorage', local] as const, ['sessionStorage', session] as const]) {
    const items = new Map(entries);
    const area = areaOf(items);
    borrowed.set(area, items);
    wrapAccessor(window, name, 'get', () => area);
  }
  for (const [name, method] of Object.entries(METHODS)) {
    wrapper(() => undefined)(Storage.prototype, name, (call, [key, value], area) => {
      const items = borrowed.get(area);
      return items ? method(items, String(key), String(value)) : call();
    });
  }
  // Hooks tell each other of a write by such an event, which takes only a real area.
  wrapConstructor<[string, StorageEventInit?], StorageEvent>('StorageEvent', (make, args) => {
    const area = args[1]?.storageArea;
    if (!borrowed.has(area)) return make();
    args[1] = { ...args[1], storageArea: null };
    return Object.defineProperty(make(), 'storageArea', { value: area });
  });
  borrowCookies(cookies);
}
