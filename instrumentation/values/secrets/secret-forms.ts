import { FILLER } from './ordinary.ts';
import { type KeyVerdict, looksOpaque } from './secret-keys.ts';

/** From a secret's first character to the one after its last. */
export type Span = [number, number];

/**
 * Each form either cannot fail once it has begun or looks only a bounded way ahead, so none of them
 * rescans text. The secret is the whole match, or the group if there is one, where the check agrees.
 */
const FORMS: [RegExp, ((secret: string, text: string) => unknown)?][] = [
  [/eyJ[\w-]*(?:\.[\w-]+){0,4}/g, (token) => token.length > 15 && token.includes('.')],
  [/-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*?(?:-----END [A-Z ]{1,50}-----|$)/g],
  [
    /(?<![a-z\d])(?:(?:[sr]k_(?:live|test)|whsec|gh[pousr]|github_pat|shp(?:at|ss))_|(?:glpat|xox[a-z]|xapp|sk-(?:proj|ant|live|test))-|ya29\.)[\w-]{8}[\w-]*/gi,
  ],
  [/(?<![a-zA-Z\d])(?:A[KS]IA[A-Z\d]{16}|(?:AIza|SG\.[\w-]{16,24}\.|(?:sk-|npm_|hf_)[a-zA-Z\d]{10})[\w-]{10}[\w-]*)/g],
  [
    /\bbearer(?: |%20|\+)([\w.~+/=-]+)/gi,
    (token, text) => looksOpaque(token) || /\d/.test(token) || text.length === token.length + 7,
  ],
  [
    /\bBasic ([a-zA-Z\d+/]+=*)/g,
    (token) => token.length % 4 === 0 && /^[a-z\d+/]+={0,2}$/i.test(token) && /^[ -9;-~]*:[ -~]*$/.test(atob(token)),
  ],
  [/(?<=:\/\/)[^\s/?#"]+(?=@)|(?<=%3A%2F%2F)(?:[^\s/&%]|%(?!2F)){1,500}(?=%40)/gi],
  [
    /(?<![a-z\d]|\d\.)(?:\d{13,19}|\d{4}(?:(?:[ -]\d{4}){3}|[ -]\d{6}[ -]\d{4,5}))(?![a-z\d])/gi,
    (digits) => isCardNumber(digits),
  ],
  [/(?<![\w-])\d{3}-\d\d-\d{4}(?![\w-])/g],
  [/(?:hooks\.slack\.com\/services\/\w{1,20}|discord(?:app)?\.com\/api\/webhooks)\/\w{1,20}\/([\w-]+)/g],
  [/(?:--(?:password|token|api-key|secret)|curl [^\n]{0,200}?(?:-u|--user)) ["']?([^\s"'<-][^\s"']*)/g],
];

/** A name that is itself given as a value: in an HTML field, a part of a multipart body, a record in JSON text. */
const NAMED_APART =
  /\b(?:name|key|type)"?[=:] ?["']([^"']{1,64})["'](?:[^<>{}]{0,100}?\b(?:value|content)"?[=:] ?["']([^"']*)|\r?\n\r?\n([^\r\n]*))/gi;

/** Whatever any form or named value needs. Most strings have none of it, and skip them all. */
const HINT = /[:=<]|%3[ad]|eyJ|\d{4}|[a-z][_-]\w|A[KS]IA|AIza|SG\.|ya29|bearer|basic |--|webhooks|slack/i;

const NAME =
  /(?<![\w.-])([\w.-]+)(?:\]|%5D)?\\?["']?\s{0,3}(?:(?<=["'] ?)=>|=|:|%3D|(?<=[<:][\w.-]{1,64})>|(?<=<[\w:.-]{1,64} )[^<>]{1,200}>)\s{0,3}/gi;
const VALUE = /\\"(.*?)(?:\\"|$)|"([^"\\]*(?:\\.[^"\\]*)*)|'([^']*)|(?:bearer |basic |token )?([^\s&"'<>]+)/iy;
const ELEMENT_TEXT = /([^<]{1,5000})<\//y;
const REST_OF_LINE = /([^\n"]+)/y;

export function isCardNumber(text: string): boolean {
  const digits = text.replace(/\D/g, '');
  if (!/^(4\d{12}(\d{3}){0,2}|(5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12})$/.test(digits)) return false;
  // One in ten of the barcodes that begin with a 4 passes the Luhn check too.
  if (digits.length === 13 && [...digits].reduce((sum, digit, i) => sum + +digit * (i % 2 ? 3 : 1), 0) % 10 === 0)
    return false;
  return (
    [...digits].reverse().reduce((sum, digit, i) => sum + (i % 2 ? ((+digit * 2) % 10) + +(+digit > 4) : +digit), 0) %
      10 ===
    0
  );
}

/** Where the JSON object or array that opens at `start` ends. */
function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  let quoted = false;
  for (let i = start; i < text.length; i++) {
    const char = text[i] as string;
    if (char === '\\') i++;
    else if (char === '"') quoted = !quoted;
    else if (quoted) continue;
    else if ('[{'.includes(char)) depth++;
    else if (']}'.includes(char) && !--depth) return i + 1;
  }
  return text.length;
}

/** Finds `token=…` and `"password": "…"`: in URLs, forms, JSON text, XML and messages alike. */
function findNamedValues(text: string, judge: (name: string) => KeyVerdict, spans: Span[]): void {
  NAME.lastIndex = 0;
  for (let match; (match = NAME.exec(text));) {
    const name = match[1] as string;
    const verdict = judge(name);
    const start = NAME.lastIndex;
    const inElement = /[^=]>/.test(match[0]);
    // The tag's attributes are read for names of their own.
    if (inElement) NAME.lastIndex = match.index + name.length;
    if (!/^(secret|counted|weak)/.test(verdict) || text.startsWith('//', start)) continue;
    if (verdict === 'weak in url' && !/[?&#]/.test(text[match.index - 1] ?? '')) continue;
    const weak = verdict.startsWith('weak');
    if (/[[{]/.test(text[start] ?? '')) {
      if (!weak) spans.push([start, (NAME.lastIndex = endOfBrackets(text, start))]);
      continue;
    }
    const reader = inElement
      ? ELEMENT_TEXT
      : /cookie/i.test(name) && match[0].includes(':') && !/["'\\]/.test(text[start] ?? '')
        ? REST_OF_LINE
        : VALUE;
    reader.lastIndex = start;
    const found = reader.exec(text);
    const value = found?.slice(1).find(Boolean);
    if (!found || !value) continue;
    // In JSON text a bare value is a number or a word, and ends before the next member.
    const secret = found[4] && /["']/.test(match[0]) ? ((/^[^,}\]]*/.exec(value) as string[])[0] as string) : value;
    const from = start + found[0].lastIndexOf(value);
    const harmless = weak
      ? !looksOpaque(secret)
      : (/\s$/.test(match[0]) && found[4] ? FILLER : /^(null|true|false|undefined|)$/).test(secret) ||
        (verdict === 'counted' && +secret >= 0);
    if (!harmless) spans.push([from, from + secret.length]);
    if (inElement) continue;
    // A short value is read again for names of its own; a long one only once, which keeps this linear.
    if (!harmless || value.length > 200) NAME.lastIndex = harmless ? from + value.length : from + secret.length;
  }
}

/** The places in a text that are secret by their form, by the name before them, or by the app's patterns. */
export function findSecrets(text: string, judge: (name: string) => KeyVerdict, patterns: readonly RegExp[]): Span[] {
  const spans: Span[] = [];
  for (const pattern of patterns) {
    for (const match of text.matchAll(pattern)) if (match[0]) spans.push([match.index, match.index + match[0].length]);
  }
  if (text.length < 5 || !HINT.test(text)) return spans;
  for (const [form, check] of FORMS) {
    form.lastIndex = 0;
    for (let match; (match = form.exec(text));) {
      const secret = match[1] ?? match[0];
      if (!check || check(secret, text)) spans.push([form.lastIndex - secret.length, form.lastIndex]);
    }
  }
  findNamedValues(text, judge, spans);
  if (!text.includes('"') && !text.includes("'")) return spans;
  NAMED_APART.lastIndex = 0;
  for (let match; (match = NAMED_APART.exec(text));) {
    const secret = match[2] ?? match[3];
    if (secret && judge(match[1] as string) === 'secret')
      spans.push([NAMED_APART.lastIndex - secret.length, NAMED_APART.lastIndex]);
  }
  return spans;
}
