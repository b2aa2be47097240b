/** A longer number is an id or a card's, which is judged as text and would lose digits. */
const JSON_START = /^([[{"]|true$|false$|null$|-?\d{1,12}(\.\d*[1-9])?$)/;

function parse(text: string): unknown {
  try {
    return JSON_START.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/** What a storage area held when it was last looked at. */
export interface Contents {
  /** By key, with JSON parsed. It is a new object after each change. */
  readonly state: Record<string, unknown>;
  /** Looks at one key again, or at all. Tells whether anything differed. */
  refresh(key?: string): boolean;
}

export function contentsOf(area: Storage): Contents {
  // Taken now, before it is wrapped.
  const { getItem } = Storage.prototype;
  const items = new Map<string, { text: string; value: unknown }>();
  let state = {};

  function refreshItem(key: string): boolean {
    const text = getItem.call(area, key);
    if (text === null) return items.delete(key);
    if (text === items.get(key)?.text) return false;
    items.set(key, { text, value: parse(text) });
    return true;
  }

  return {
    get state() {
      return state;
    },
    refresh(key) {
      const keys = key === undefined ? new Set([...items.keys(), ...Object.keys(area)]) : [key];
      const changed = [...keys].filter(refreshItem).length > 0;
      if (changed) state = Object.fromEntries([...items].map(([name, { value }]) => [name, value]));
      return changed;
    },
  };
}
