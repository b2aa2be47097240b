/** Secrets that are known by their form, under any key and inside any text. */
import { cueFinder } from './cues.ts';
import { isChainAddress, isOpaque, isRandom } from './looks.ts';
import { isCardNumber, isIban } from './numbers.ts';
import type { Span } from './spans.ts';

/** A pattern either cannot fail once it has begun or looks only a bounded way ahead, so that none rescans text. */
interface Form {
  about: string;
  /** Text with none of these has no such secret. Looking for all cues is the one scan that ordinary text gets. */
  cues: string[];
  /** The secret is its first group, which ends where the match does, or else the whole match. */
  pattern: RegExp;
  check?(secret: string, text: string, start: number): boolean;
  /** For a form that is only a guess. */
  why?: 'path' | 'prose';
}

const words = (list: string): string[] => list.trim().split(/\s+/);
const either = (texts: string[]): string => `(?:${texts.join('|').replaceAll('.', String.raw`\.`)})`;

const VENDOR_PREFIXES = words(`
  sk_live_ rk_live_ ek_live_ sk_test_ rk_test_ ek_test_ whsec_ ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ glpat- glsa_ shpat_
  shpss_ shpca_ xoxa- xoxb- xoxc- xoxd- xoxe- xoxo- xoxp- xoxr- xoxs- xapp- sk-proj- sk-ant- sk-live- sk-test- sk-or-
  sk-svcacct- ya29. GOCSPX- AMf-v sb_secret_ sbp_ dvb_ sq0atp- sq0csp- doo_v1_ dop_v1_ dor_v1_ lin_api_ sntrys_ sntryu_
  PMAK- figd_ pypi-AgE hvs. v2.local. v4.local.`).concat(
  words('access public link processor').flatMap((use) =>
    words('sandbox development production').map((stage) => `${use}-${stage}-`),
  ),
);
/** These also begin ordinary names, so what follows them has to look generated. */
const SHORT_PREFIXES = words('AIza SG. sk- sk_ npm_ hf_ gsk_ xai- pplx- ntn_ pat_ key- 1//0 4/0A EAA');

const LINK_STEPS = words(
  'reset recover password verify verification confirm activat magic invit unsubscribe token signin sign-in login auth',
);

/** In `/token-list/<commit>` and in a block explorer's `/token/<address>`, the token is a coin. */
function isAboutCoins(secret: string, before: string): boolean {
  const isBase58Address = /^[1-9A-HJ-NP-Za-km-z]{43,44}$/.test(secret);
  return (
    /token[_-]?(list|icon|logo|asset|image|registry)/i.test(before) || (isBase58Address && /\/tokens?\/$/.test(before))
  );
}

/** What follows a secret's name in a message is mostly the next word of the sentence, an address or a coin. */
function isQuotedSecret(word: string, text: string, start: number): boolean {
  if (/[/:.(]/.test(word) || isChainAddress(word)) return false;
  const isSaidToBe = /password is .?$/i.test(text.slice(Math.max(0, start - 13), start));
  return isRandom(word) || (isSaidToBe && /[a-z]{4}/i.test(word) && /\d/.test(word));
}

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
    cues: ['eyJ'],
    pattern: /eyJ[\w-]*(?:\.[\w-]*){0,4}/g,
    check: (token) =>
      (token.length > 15 && /\.[\w.-]/.test(token)) ||
      decodes(token.slice(0, token.length & ~3), /(access|refresh|id|auth)_?token"|password"|secret"/i),
  },
  {
    about: 'a private key',
    cues: ['---'],
    pattern: /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*?(?:-----END [A-Z ]{1,50}-----|$)/g,
  },
  {
    about: "a vendor's key",
    // A dot would stand for any punctuation, and so `ya29.` for every time of day.
    cues: VENDOR_PREFIXES.map((prefix) => (prefix.endsWith('.') ? prefix.slice(0, 3) : prefix)),
    pattern: new RegExp(String.raw`(?<![a-zA-Z\d])${either(VENDOR_PREFIXES)}[\w-]{8}[\w-]*`, 'g'),
  },
  {
    about: "a vendor's key with a short prefix",
    cues: SHORT_PREFIXES,
    pattern: new RegExp(String.raw`(?<![a-zA-Z\d/+])${either(SHORT_PREFIXES)}(?:[\w-]{16,24}\.)?[\w-]{20}[\w-]*`, 'g'),
    check: (key) => isRandom(key) && !/^key-[\da-f]{8}-/.test(key),
  },
  { about: 'an AWS key id', cues: ['KIA', 'SIA'], pattern: /(?<![a-zA-Z\d])A[KS]IA[A-Z\d]{16}/g },
  {
    about: "a secret that says so itself, as Stripe's client secrets do",
    cues: ['et_', 'sk_', 'at_'],
    pattern: /_(?:secret|sk|pat)_([a-zA-Z\d]{10}[\w%-]*)/g,
    check: (secret) => /\d/.test(secret) || isRandom(secret),
  },
  {
    about: "a password's hash",
    cues: ['$2a', '$2b', '$2y', 'on2'],
    pattern: /\$(?:2[aby]|argon2\w{1,2})\$[\w$./+=,]{20,}/g,
  },
  {
    about: 'a bearer token',
    cues: ['rer'],
    pattern: /\bbearer(?: |%20|\+)([\w.~+/=-]+)/gi,
    check: (token, text) => isOpaque(token) || /\d/.test(token) || text.length === token.length + 'Bearer '.length,
  },
  {
    about: 'Basic credentials',
    cues: ['sic'],
    pattern: /\bBasic ([a-zA-Z\d+/]+=*)/g,
    check: (token) => token.length % 4 === 0 && decodes(token, /^[ -9;-~]*:[ -~]*$/),
  },
  {
    about: "a URL's user and password",
    cues: ['://'],
    pattern: /:\/\/([^\s/?#"]{1,2000})(?=@)/g,
    check: (user) => user !== 'git',
  },
  {
    about: 'a card number',
    cues: ['000'],
    pattern: /(?<![a-z\d]|\d\.)(?:\d{14,16}|\d{4}(?:(?:[ -]\d{4}){3}(?:[ -]\d{3})?|[ -]\d{6}[ -]\d{4,5}))(?![a-z\d])/gi,
    check: (digits, text, start) =>
      isCardNumber(digits) && !/id"?[=:] ?"?$/i.test(text.slice(Math.max(0, start - 6), start)),
  },
  {
    about: 'a US social security number',
    cues: ['000'],
    pattern: /(?<![\w-])\d{3}-\d\d-\d{4}(?![\w-])/g,
  },
  {
    about: 'an IBAN',
    cues: ['000'],
    pattern: /\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){2,7}(?: ?[A-Z\d]{1,3})?\b/g,
    check: isIban,
  },
  {
    about: 'a webhook, or a bot, whose address is its key',
    cues: ['oks', 'bot'],
    pattern:
      /(?:hooks\.slack\.com\/services\/\w{1,20}\/\w{1,20}\/|discord(?:app)?\.com\/api\/webhooks\/\w{1,20}\/|\/bot\d{6,12}:)([\w-]+)/g,
  },
  {
    about: 'an option of a command',
    cues: ['--p', '--t', '--a', '--s', 'cur'],
    pattern: /(?:--(?:password|token|api-key|secret)|curl [^\n]{0,200}?(?:-u|--user)) ["']?([^\s"'<$-][^\s"']*)/g,
  },
  {
    about: 'a secret that a message names and then quotes',
    cues: ['ssw', 'ken', 'key', 'cre'],
    pattern:
      /(?:password|token|secret|api[ _-]?key)(?: is| was| provided| given)?[:,]? ["'`]?([^\s"'`<>]{7,200}[a-z\d])/gi,
    check: isQuotedSecret,
    why: 'prose',
  },
  {
    about: 'a one-time code in a message',
    cues: ['ode', 'ssw', 'otp', 'pin'],
    pattern:
      /(?:(?:verification|security|log-?in|sign-in|one-time|reset) (?:code|password)|\bOTP|\bPIN) is:? (\d{4,8})\b/gi,
    why: 'prose',
  },
  {
    about: 'the token of a link that signs in, confirms or resets',
    cues: LINK_STEPS,
    pattern: new RegExp(String.raw`[/_-]${either(LINK_STEPS)}[a-zA-Z_-]{0,24}/(?:[\w-]{1,36}/)??([\w.~=-]{16,})`, 'g'),
    check: (token, text, start) =>
      isRandom(token) &&
      !/^0x|\.[a-z]{2,5}$|^[a-z]+_[a-zA-Z\d]+$/.test(token) &&
      !isAboutCoins(token, text.slice(Math.max(0, start - 80), start)),
    why: 'path',
  },
];

/** Made on first use, since the extension's script also runs on pages where nothing is ever recorded. */
let findCues: ReturnType<typeof cueFinder> | undefined;

export function findForms(text: string, spans: Span[]): void {
  findCues ??= cueFinder(FORMS.map(({ cues }) => cues));
  for (let cued = findCues(text), n = 0; cued; cued >>>= 1, n++) {
    if (!(cued & 1)) continue;
    const { pattern, check, why } = FORMS[n] as Form;
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      const secret = match[1] ?? match[0];
      const end = pattern.lastIndex;
      const start = end - secret.length;
      if (!check || check(secret, text, start)) spans.push({ start, end, why: why ?? 'form', certain: !why });
    }
  }
}
