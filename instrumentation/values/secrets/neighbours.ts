/** What the fields beside a value say of it. */
import { isProse, isSentence } from './looks.ts';
import { namesSecret } from './names.ts';
import { type Siblings, type Site, textOf } from './verdict.ts';

/** A record with more fields than this is a table, whose rows say nothing of each other. */
const MOST_NEIGHBOURS = 40;

function hasKey({ keys }: Siblings, pattern: RegExp): boolean {
  return !!keys && keys.length <= MOST_NEIGHBOURS && keys.some((key) => pattern.test(key));
}

function hasText({ keys, values }: Siblings, pattern: RegExp): boolean {
  return !!keys && keys.length <= MOST_NEIGHBOURS && values.some((value) => pattern.test(textOf(value).slice(0, 64)));
}

export function siblingNamed({ keys, values }: Siblings, key: string): unknown {
  return keys && keys.length <= MOST_NEIGHBOURS ? values[keys.indexOf(key)] : undefined;
}

const SIGN_IN_KEY =
  /^(grant|client|redirect|code|factor|challenge|verification|mfa|otp|session|flow)_?(type|id|uri|verifier|token|info|state)$|^(iss|mfa|t?otp|2fa|(new_?)?password|strategy)$/i;
const SIGN_IN_TEXT =
  /^(\w+[_-])?((backup|recovery|email|phone|sms|authorization|reset_password)[_-]?codes?|t?otp|mfa|2fa|sms|passwordless)$/i;

/** As `grant_type`, `factorId` or `strategy: 'phone_code'` are. */
export function isSigningIn(siblings: Siblings): boolean {
  return hasKey(siblings, SIGN_IN_KEY) || hasText(siblings, SIGN_IN_TEXT);
}

/** An authorization server sends its code back with the `state` that it was given. */
export const isCallback = (siblings: Siblings): boolean => hasKey(siblings, /^(state|scope)$/);

/** A record that says in words what it is: a product, a place, an error. */
export const isLabelled = (siblings: Siblings): boolean =>
  hasKey(siblings, /^(name|title|label|description|message|msg|text|city|price|discount|amount|currency|status)$/i);

export const isShopping = (siblings: Siblings): boolean =>
  hasKey(siblings, /discount|coupon|promo|voucher|price|total|^cart|^order|^(zip|postal|country|currency)/i);

export const isBankAccount = (siblings: Siblings): boolean =>
  hasKey(
    siblings,
    /routing|^sort_?code|^(iban|bic|swift|bsb|transit|institution)(_?(code|number))?$|^(cv[vc]|exp_?(month|year))/i,
  );

/** As an API key's record has. */
export const grantsAccess = (siblings: Siblings): boolean =>
  hasKey(siblings, /secret|^(scopes?|permissions|acl|prefix|revoked(_?at)?|last_?used(_?at)?|expires_?at|key_?id)$/i);

export const enrolsAuthenticator = (siblings: Siblings): boolean =>
  hasKey(siblings, /secret|otp|mfa|2fa|factor|seed|manual|(backup|recovery)_?codes/i) ||
  hasText(siblings, /^otpauth:|^t?otp$/i);

export const asksSecurityQuestion = (siblings: Siblings): boolean =>
  hasKey(siblings, /(security|secret|recovery|challenge)_?question|^question_?key$|password|state_?token/i);

export const isJsonWebKey = (siblings: Siblings): boolean => hasKey(siblings, /^kty$/);

/** A piece of text as a language model or a parser lists it. */
export const isLexeme = (siblings: Siblings): boolean =>
  hasKey(siblings, /^(log_?probs?|top_logprobs|token_?str|(start|end)_?offset|lemma|probability)$/i);

export function isCoin(siblings: Siblings): boolean {
  return (
    hasKey(siblings, /^(symbol|ticker)$/i) &&
    hasKey(siblings, /^(name|address|decimals|chain_?id|mint|price|logo_?uri)$/i)
  );
}

export const isTrade = (siblings: Siblings): boolean =>
  hasKey(siblings, /^(amount|balance|price|chain(_?id)?|decimals)$/i);

/** What is called, where a record is a call: RTK Query's endpoint, JSON-RPC's method, SignalR's target. */
export function calleeOf(siblings: Siblings): string {
  return textOf(
    siblingNamed(siblings, 'endpointName') ?? siblingNamed(siblings, 'method') ?? siblingNamed(siblings, 'target'),
  );
}

export const isPlace = (siblings: Siblings): boolean => hasKey(siblings, /^(lat|latitude|coordinates|position)$/);

/** Whether a record is a table of a UI's words: nearly all prose, and several sentences. */
export function isPhraseBook({ keys, values }: Siblings): boolean {
  const texts = values.slice(0, MOST_NEIGHBOURS).filter((value) => typeof value === 'string');
  const isWording = (text: string): boolean => isProse(text) || /^\p{Lu}\p{Ll}+$/u.test(text);
  return (
    !!keys &&
    texts.length >= 6 &&
    texts.filter(isSentence).length >= 3 &&
    texts.filter(isWording).length >= texts.length * 0.85
  );
}

const NAMING_KEY = /(name|key|field|path)$|^(header|type|id|label|param|prop(erty)?|setting|attribute|loc|k)$/i;

/** In `{ name: 'token', value: x }`, the sibling that says what `x` is. A path may be a list of names. */
export function namingSibling({ siblings: { keys = [], values }, readName }: Site): string | undefined {
  if (keys.length > MOST_NEIGHBOURS) return undefined;
  for (let i = 0; i < keys.length; i++) {
    if (!NAMING_KEY.test(keys[i] as string)) continue;
    const name = textOf([values[i]].flat().at(-1));
    if (name.length < 100 && namesSecret(readName(name))) return name;
  }
  return undefined;
}

/** The first fields of any object. Nothing if it cannot be read. */
export function fieldsOf(value: object): Siblings {
  try {
    if (Array.isArray(value)) return { values: value.slice(0, MOST_NEIGHBOURS) };
    const keys = Object.keys(value).slice(0, MOST_NEIGHBOURS);
    return { keys, values: keys.map((key) => (value as Record<string, unknown>)[key]) };
  } catch {
    return { values: [] };
  }
}
