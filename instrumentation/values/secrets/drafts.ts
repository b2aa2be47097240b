import type { Span } from './spans.ts';

const MAX_FIELDS = 16;
const MAX_EARLIER = 64;
/** A shorter draft is hidden only as a whole string, since it would be found inside any text. */
const LEAST_INSIDE_TEXT = 6;

interface Field {
  now: string;
  earlier: string[];
  /** Whether the running code descends from the typing in this field. */
  isEcho?: () => boolean;
}

/** What is being typed into secret fields. On its way to `gardening42` a field holds `gardening`, which is no secret. */
export interface Drafts {
  note(field: object, value: string, isEcho?: () => boolean): void;
  has(text: string): boolean;
  /** Whether the running code descends from the typing in any of them. */
  isEchoing(): boolean;
  find(text: string, spans: Span[]): void;
}

export function createDrafts(): Drafts {
  const fields = new Map<object, Field>();

  function has(text: string): boolean {
    for (const { now, earlier, isEcho } of fields.values()) {
      if (text === now || (earlier.includes(text) && isEcho?.())) return true;
    }
    return false;
  }

  function findInside(text: string, draft: string, spans: Span[]): void {
    // Many a test password is the very word, which routes and labels are full of.
    if (draft.length < LEAST_INSIDE_TEXT || /^passw(or?d?)?$/i.test(draft)) return;
    for (let start = text.indexOf(draft); start >= 0; start = text.indexOf(draft, start + draft.length)) {
      const end = start + draft.length;
      const isToken = !/[a-z\d]/i.test((text[start - 1] ?? '') + (text[end] ?? ''));
      if (isToken) spans.push({ start, end, why: 'typed', certain: false });
    }
  }

  return {
    has,
    isEchoing: () => [...fields.values()].some(({ isEcho }) => isEcho?.()),
    note(field, value, isEcho) {
      const { now, earlier = [] } = fields.get(field) ?? {};
      if (now && now !== value) earlier.push(now);
      fields.delete(field);
      fields.set(field, { now: value, earlier: earlier.slice(-MAX_EARLIER), isEcho });
      if (fields.size > MAX_FIELDS) fields.delete(fields.keys().next().value as object);
    },
    find(text, spans) {
      if (!fields.size || !text) return;
      if (has(text)) return void spans.push({ start: 0, end: text.length, why: 'typed', certain: false });
      if (text.length <= LEAST_INSIDE_TEXT) return;
      for (const { now, earlier, isEcho } of fields.values()) {
        findInside(text, now, spans);
        if (earlier.length && isEcho?.()) for (const draft of earlier) findInside(text, draft, spans);
      }
    },
  };
}
