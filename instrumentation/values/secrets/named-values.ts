/** Finds `token=…` and `"password": "…"` in URLs, forms, JSON, XML, GraphQL and messages, by the rules for an object's keys. */
import { feedsOf } from './graphql.ts';
import { judge, judgeVariable } from './leaf-rules.ts';
import { FILLER, isOpaque } from './looks.ts';
import { type Name, type NameReader, namesSecret } from './names.ts';
import { judgeByOwner } from './owners.ts';
import type { Span } from './spans.ts';
import { Hide, type Siblings } from './verdict.ts';

const SEPARATOR = /[:=]/g;
const HAS_SEPARATOR = /[:=<]/;
/** Markup, quotes, GraphQL's variables, and whatever else may stand between a name and its separator. */
const NEEDS_READING = /[<"'$]|[\s\]\\][:=]/;
const NAME =
  /(?<![\w.$-])([a-z_][\w.-]*)\]?\\?["']?\s{0,3}(?:(?<=["'] ?)=>|=|:|(?<=[<:][\w.-]{1,64})>|(?<=<[\w:.-]{1,64} )[^<>]{1,200}>)\s{0,3}/gi;
const VALUE = /\\"(.*?)(?:\\"|$)|"([^"\\]*(?:\\.[^"\\]*)*)|'([^']*)|(?:bearer |basic |token )?([^\s&"'<>]+)/iy;
const ELEMENT_TEXT = /([^<]{1,5000})<\//y;
const REST_OF_LINE = /([^\n"]+)/y;
const PAIR = /([\w.-]{1,64})\\?"?\s?[=:]\s?\\?"?([^\s&"\\,}]{0,64})/g;
/** A name that is itself given as a value: in an HTML field, a part of a multipart body, a record in JSON text. */
const NAMED_APART =
  /\b(?:name|key|type)"?[=:] ?["']([^"']{1,64})["'](?:[^<>{}]{0,100}?\b(?:value|content)"?[=:] ?["']([^"']*)|\r?\n\r?\n([^\r\n]*))/gi;
/** A cache's key for a call with one bare argument, as in `verifyPin("1234")`. */
const CALL = /^([\w$]{1,64})\("?([^"{[]+)"?\)$/;

/** How far to either side a value's neighbours are looked for. */
const REACH = 600;
/** A shorter value is read again, for names of its own. A longer one is read once, which keeps this linear. */
const MAX_REREAD = 200;
/** The kinds of name that are nothing without a structure around them. */
const SILENT = new Set<Name['kind']>([
  'plain',
  'kept',
  'value',
  'echo',
  'link',
  'variables',
  'arguments',
  'verifying',
  'wording',
  'email',
  'phone',
]);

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

/** Gives the names and values near a place. Places close together share one reading. */
function neighboursIn(text: string): (at: number) => Siblings {
  let last: { at: number; siblings: Siblings } | undefined;
  return (at) => {
    if (last && at - last.at < REACH / 2) return last.siblings;
    const pairs = [...text.slice(Math.max(0, at - REACH), at + REACH).matchAll(PAIR)].slice(0, 40);
    last = { at, siblings: { keys: pairs.map(([, key = '']) => key), values: pairs.map(([, , value]) => value) } };
    return last.siblings;
  };
}

interface Found {
  start: number;
  value: string;
  quoted: boolean;
}

/** The value that follows `lead`, which is a name with its separator. */
function valueAfter(text: string, lead: string, start: number): Found | undefined {
  const isElement = /[^=]>/.test(lead);
  const isCookieHeader = /cookie.*:/i.test(lead) && !/["'\\]/.test(text[start] ?? '');
  const reader = (isElement && ELEMENT_TEXT) || (isCookieHeader && REST_OF_LINE) || VALUE;
  reader.lastIndex = start;
  const match = reader.exec(text);
  const whole = match?.slice(1).find(Boolean);
  if (!match || !whole) return undefined;
  const quoted = !match[4];
  // In JSON text a bare value is a number or a word, and ends before the next member.
  const value = !quoted && /["']/.test(lead) ? (whole.split(/[,}\]]/, 1)[0] as string) : whole;
  return { start: start + match[0].lastIndexOf(whole), value, quoted };
}

/** Whether what follows a name is no value of it: JSON's empty words, a GraphQL variable, the next word of a message. */
function isNoValue(lead: string, { value, quoted }: Found): boolean {
  if (quoted) return false;
  if (/^(null|true|false|undefined|=*)$/.test(value)) return true;
  return (lead.includes(':') && /^\[?\$\w+[\]),}]*$/.test(value)) || (/\s$/.test(lead) && FILLER.test(value));
}

function findAfterNames(text: string, readName: NameReader, spans: Span[]): void {
  const feeds = text.includes('$') ? feedsOf(text) : undefined;
  let neighboursAt: ReturnType<typeof neighboursIn> | undefined;
  NAME.lastIndex = 0;
  for (let match; (match = NAME.exec(text));) {
    const [lead, written = ''] = match;
    const name = readName(written);
    const after = NAME.lastIndex;
    const isElement = lead.includes('>') && !lead.includes('=>');
    // The tag's attributes are read for names of their own.
    if (isElement) NAME.lastIndex = match.index + written.length;
    const fed = feeds?.get(written);
    if ((SILENT.has(name.kind) && !fed) || text.startsWith('//', after)) continue;

    const siblings = (neighboursAt ??= neighboursIn(text))(after);
    const inUrl = /[?&#]/.test(text[match.index - 1] ?? '');
    const verdictOn = (value: unknown): unknown => {
      const site = { name, value, siblings, readName, inUrl };
      return judge(site) ?? judgeVariable(site, fed);
    };
    if (/[[{]/.test(text[after] ?? '') && !/^\{\{/.test(text.slice(after, after + 2))) {
      const verdict = verdictOn(['']);
      if (verdict instanceof Hide)
        spans.push({
          start: after,
          end: (NAME.lastIndex = endOfBrackets(text, after)),
          why: verdict.why,
          certain: false,
          name: written,
        });
      continue;
    }

    const found = valueAfter(text, lead, after);
    if (!found) continue;
    const { start, value, quoted } = found;
    const verdict = isNoValue(lead, found) ? undefined : verdictOn(value);
    const end = start + value.length;
    if (verdict instanceof Hide) {
      // In a message, the word after "secret:" is seldom one.
      const mayBeProse = !quoted && /:\s+$/.test(lead) && !isOpaque(value);
      spans.push({ start, end, why: verdict.why, certain: verdict.certain && !mayBeProse, name: written });
    }
    if (!isElement && (verdict instanceof Hide || value.length > MAX_REREAD)) NAME.lastIndex = end;
  }
}

function findNamedApart(text: string, readName: NameReader, spans: Span[]): void {
  NAMED_APART.lastIndex = 0;
  for (let match; (match = NAMED_APART.exec(text));) {
    const [, name = '', inField, inPart] = match;
    const secret = inField ?? inPart;
    const end = NAMED_APART.lastIndex;
    if (secret && namesSecret(readName(name)))
      spans.push({ start: end - secret.length, end, why: 'named-by-sibling', certain: true, name });
  }
}

function findInCall(text: string, readName: NameReader, spans: Span[]): void {
  const [, callee = '', argument = 'undefined'] = CALL.exec(text) ?? [];
  const verdict = argument !== 'undefined' && judgeByOwner(callee, argument, readName);
  const start = text.lastIndexOf(argument);
  if (verdict instanceof Hide)
    spans.push({ start, end: start + argument.length, why: 'owner', certain: verdict.certain });
}

const isNameChar = (code: number): boolean =>
  (code > 96 && code < 123) ||
  (code > 64 && code < 91) ||
  (code > 47 && code < 58) ||
  code === 95 ||
  code === 45 ||
  code === 46;

/** Whether each `:` and `=` plainly follows a name that says nothing, or none, as in most URLs, times and sentences. */
function namesNothing(text: string, readName: NameReader): boolean {
  if (NEEDS_READING.test(text)) return false;
  for (SEPARATOR.lastIndex = 0; SEPARATOR.test(text);) {
    const end = SEPARATOR.lastIndex - 1;
    let start = end;
    while (isNameChar(text.charCodeAt(start - 1))) start--;
    const isName = start < end && text.charCodeAt(start) > 57 && !text.startsWith('//', end + 1);
    if (isName && !SILENT.has(readName(text.slice(start, end)).kind)) return false;
  }
  return true;
}

export function findNamedValues(text: string, readName: NameReader, spans: Span[]): void {
  if (text.endsWith(')') && text.length < MAX_REREAD) findInCall(text, readName, spans);
  if (!HAS_SEPARATOR.test(text) || namesNothing(text, readName)) return;
  findAfterNames(text, readName, spans);
  if (text.includes('"') || text.includes("'")) findNamedApart(text, readName, spans);
}
