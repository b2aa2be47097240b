/** Secrets that are known by their form, under any key and inside any text. */
import { isOpaque, isRandom } from './looks.ts';
import { isCardNumber, isIban } from './numbers.ts';
import type { Span } from './spans.ts';

/** A pattern either cannot fail once it has begun or looks only a bounded way ahead, so that none rescans text. */
interface Form {
  about: string;
  /** Text without this has no such secret. All the hints together are the one scan that ordinary text gets. */
  hint: string;
  /** The secret is its first group, which ends where the match does, or else the whole match. */
  pattern: RegExp;
  check?(secret: string, text: string, start: number): boolean;
  /** For a form that is only a guess. */
  why?: 'path';
}

const VENDOR_PREFIXES = String.raw`
  [sr]k_live_ [sr]k_test_ ek_live_ ek_test_ whsec_ gh[pousr]_ github_pat_ glpat- glsa_ shp(?:at|ss|ca)_ xox[a-z]- xapp-
  sk-(?:proj|ant|live|test|or|svcacct)- ya29\. GOCSPX- AMf-v sb_secret_ sbp_ dvb_ sq0(?:atp|csp)- do[opr]_v1_ lin_api_ sntry[su]_
  PMAK- figd_ pypi-AgE hvs\. v[24]\.local\. (?:access|public|link|processor)-(?:sandbox|development|production)-`;
/** These also begin ordinary names, so what follows them has to look generated. */
const SHORT_PREFIXES = String.raw`AIza SG\. sk[-_] npm_ hf_ gsk_ xai- pplx- ntn_ pat_ key- 1//0 4/0A EAA`;

const either = (list: string): string => `(?:${list.trim().split(/\s+/).join('|')})`;

const LINK_STEP =
  '(?:reset|recover|password|verify|verification|confirm|activat|magic|invit|unsubscribe|token|sign-?in|login|auth)';

function decodes(base64: string, pattern: RegExp): boolean {
  try {
    return pattern.test(atob(base64.replaceAll('-', '+').replaceAll('_', '/')));
  } catch {
    return false;
  }
}

const FORMS: readonly Form[] = [
  {
    about: 'a JWT, or Base64 of JSON that names a secret',
    hint: 'eyJ',
    pattern: /eyJ[\w-]*(?:\.[\w-]*){0,4}/g,
    check: (token) =>
      (token.length > 15 && /\.[\w.-]/.test(token)) ||
      decodes(token.slice(0, token.length & ~3), /(access|refresh|id|auth)_?token"|password"|secret"/i),
  },
  {
    about: 'a private key',
    hint: '-----BEGIN',
    pattern: /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*?(?:-----END [A-Z ]{1,50}-----|$)/g,
  },
  {
    about: "a vendor's key",
    hint: either(VENDOR_PREFIXES),
    pattern: new RegExp(String.raw`(?<![a-zA-Z\d])${either(VENDOR_PREFIXES)}[\w-]{8}[\w-]*`, 'g'),
  },
  {
    about: "a vendor's key with a short prefix",
    hint: either(SHORT_PREFIXES),
    pattern: new RegExp(String.raw`(?<![a-zA-Z\d/+])${either(SHORT_PREFIXES)}(?:[\w-]{16,24}\.)?[\w-]{20}[\w-]*`, 'g'),
    check: (key) => isRandom(key) && !/^key-[\da-f]{8}-/.test(key),
  },
  { about: 'an AWS key id', hint: 'A[KS]IA', pattern: /(?<![a-zA-Z\d])A[KS]IA[A-Z\d]{16}/g },
  {
    about: "a secret that says so itself, as Stripe's client secrets do",
    hint: '_(?:secret|sk|pat)_',
    pattern: /_(?:secret|sk|pat)_([a-zA-Z\d]{10}[\w%-]*)/g,
    check: (secret) => /\d/.test(secret) || isRandom(secret),
  },
  {
    about: "a password's hash",
    hint: String.raw`\$(?:2[aby]|argon2)`,
    pattern: /\$(?:2[aby]|argon2\w{1,2})\$[\w$./+=,]{20,}/g,
  },
  {
    about: 'a bearer token',
    hint: '[Bb]earer|BEARER',
    pattern: /\bbearer(?: |%20|\+)([\w.~+/=-]+)/gi,
    check: (token, text) => isOpaque(token) || /\d/.test(token) || text.length === token.length + 'Bearer '.length,
  },
  {
    about: 'Basic credentials',
    hint: 'Basic ',
    pattern: /\bBasic ([a-zA-Z\d+/]+=*)/g,
    check: (token) => token.length % 4 === 0 && decodes(token, /^[ -9;-~]*:[ -~]*$/),
  },
  {
    about: "a URL's user and password",
    hint: String.raw`://[^\s/?#"]{1,500}@`,
    pattern: /:\/\/([^\s/?#"]+)(?=@)/g,
    check: (user) => user !== 'git',
  },
  {
    about: 'a card number',
    hint: String.raw`\d{14}|\d{4}[ -]\d{4,6}[ -]\d{4}`,
    pattern: /(?<![a-z\d]|\d\.)(?:\d{14,16}|\d{4}(?:(?:[ -]\d{4}){3}(?:[ -]\d{3})?|[ -]\d{6}[ -]\d{4,5}))(?![a-z\d])/gi,
    check: (digits, text, start) =>
      isCardNumber(digits) && !/id"?[=:] ?"?$/i.test(text.slice(Math.max(0, start - 6), start)),
  },
  {
    about: 'a US social security number',
    hint: String.raw`\d{3}-\d\d-\d{4}`,
    pattern: /(?<![\w-])\d{3}-\d\d-\d{4}(?![\w-])/g,
  },
  {
    about: 'an IBAN',
    hint: String.raw`[A-Z]{2}\d\d ?[A-Z\d]{4} ?\d{4}`,
    pattern: /\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){2,7}(?: ?[A-Z\d]{1,3})?\b/g,
    check: isIban,
  },
  {
    about: 'a webhook, or a bot, whose address is its key',
    hint: 'hooks|/bot',
    pattern:
      /(?:hooks\.slack\.com\/services\/\w{1,20}\/\w{1,20}\/|discord(?:app)?\.com\/api\/webhooks\/\w{1,20}\/|\/bot\d{6,12}:)([\w-]+)/g,
  },
  {
    about: 'an option of a command',
    hint: '--[a-z]|curl ',
    pattern: /(?:--(?:password|token|api-key|secret)|curl [^\n]{0,200}?(?:-u|--user)) ["']?([^\s"'<$-][^\s"']*)/g,
  },
  {
    about: 'the token of a link that signs in, confirms or resets',
    hint: `[/_-]${LINK_STEP}`,
    pattern: new RegExp(String.raw`[/_-]${LINK_STEP}[a-zA-Z_-]{0,24}/(?:[\w-]{1,36}/)??([\w.~=-]{16,})`, 'g'),
    check: (token) => isRandom(token) && !/^0x|\.[a-z]{2,5}$|^[a-z]+_[a-zA-Z\d]+$/.test(token),
    why: 'path',
  },
];

const HINT = new RegExp(FORMS.map(({ hint }) => hint).join('|'));

export function findForms(text: string, spans: Span[]): void {
  if (!HINT.test(text)) return;
  for (const { pattern, check, why } of FORMS) {
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      const secret = match[1] ?? match[0];
      const end = pattern.lastIndex;
      const start = end - secret.length;
      if (!check || check(secret, text, start)) spans.push({ start, end, why: why ?? 'form', certain: !why });
    }
  }
}
