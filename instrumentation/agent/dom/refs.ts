const PRUNE_EVERY = 20_000;

export interface Refs {
  /** Two letters that differ from load to load, so that a ref or token from before a reload is never mistaken. */
  readonly tag: string;
  /** The same for as long as the element lives. `name` is kept to suggest a successor once it is gone. */
  of(element: Element, name?: string): string;
  find(ref: string): { element?: Element; name?: string };
}

/** The ref in `e12ab`, `[e12ab]` or `ref=e12ab`. */
export function parseRef(text: string): string | undefined {
  return /^\[?(?:ref=)?(e\d+(?:[a-z]{2})?)\]?$/.exec(text)?.[1];
}

export function createRefs(): Refs {
  const tag = String.fromCharCode(...crypto.getRandomValues(new Uint8Array(2)).map((byte) => 97 + (byte % 26)));
  const byElement = new WeakMap<Element, string>();
  const byRef = new Map<string, { element: WeakRef<Element>; name?: string }>();
  let count = 0;
  return {
    tag,
    of(element, name) {
      let ref = byElement.get(element);
      if (!ref) {
        ref = `e${++count}${tag}`;
        if (count % PRUNE_EVERY === 0) for (const [old, held] of byRef) if (!held.element.deref()) byRef.delete(old);
        byElement.set(element, ref);
        byRef.set(ref, { element: new WeakRef(element) });
      }
      const held = byRef.get(ref);
      if (held && name) held.name = name;
      return ref;
    },
    find: (ref) => ({ element: byRef.get(ref)?.element.deref(), name: byRef.get(ref)?.name }),
  };
}
