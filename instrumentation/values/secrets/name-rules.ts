/**
 * What a name says of its value. A compound is judged by its head: an `accessToken` is a token, and a `tokenType` is not.
 * To know one more name, add it to the rule of its kind. `leaf-rules.ts` says what each kind does with a value.
 */

export type NameKind =
  | 'plain'
  | 'kept'
  | 'own'
  | 'password'
  | 'token'
  | 'tokens'
  | 'near-password'
  | 'near-token'
  | 'credential-if-opaque'
  | 'hidden-if-opaque'
  | 'session-id'
  | 'some-key'
  | 'key'
  | 'code'
  | 'some-code'
  | 'account'
  | 'qr'
  | 'answer'
  | 'value'
  | 'echo'
  | 'link'
  | 'jwk-part'
  | 'variables'
  | 'arguments'
  | 'verifying'
  | 'wording'
  | 'email'
  | 'phone';

export interface NameRule {
  /** What the rule is for. */
  about: string;
  kind: NameKind;
  /** Tested on the name's lower-case words with a space before each, as in ` api key`. */
  words?: RegExp;
  /** Tested on its letters run together, for names such as `JSESSIONID` that mark no words. */
  letters?: RegExp;
}

const anyOf = (list: string): string =>
  `(?:${list
    .trim()
    .split(/\s*,\s*/)
    .join('|')})`;
const lastWords = (list: string): RegExp => new RegExp(` ${anyOf(list)}s?$`);
const whole = (list: string): RegExp => new RegExp(`^ ${anyOf(list)}$`);

export const PASSWORD = anyOf(`
  pass(?:wor[dt]|wd|phrase|code), presharedkey, contrase[ñn]a, motdepasse, kennwort, wachtwoord, lösenord, hasło, пароль, 密码, 密碼,
  パスワード, 비밀번호`);

const PASSWORD_LIKE = anyOf(`
  ${PASSWORD}, security(?:question)?answer, secretanswer, mnemonic, (?:seed|recovery|secret|backup)(?:phrase|word),
  (?:credit|debit)card, (?:card|cc|account|acct)n(?:um|umber|o), socialsecurity(?:number)?, socialinsurancenumber,
  (?:passport|licen[cs]e|nationalinsurance|nationalid|taxid|personalid)(?:number|no), taxpayerid`);

const SHORT_PASSWORDS = anyOf(
  `pwd?, pswd?, pword, psk, mdp, senha, ssn, cv[vc]n?, csc, [th]?otp, iban, pin, (?:user|db|smtp|admin|new|old|re) ?pass`,
);

const TOKEN = anyOf(`
  secret, token, credential, authorization, authheader, codeverifier, connectionstring, cookie, (?:j|php|aspnet)sess(?:ion)?id,
  (?:api|private|priv|access|signing|encryption|master|license|subscription|session|auth|consumer|recovery)key,
  saml(?:response|assertion), clientassertion`);

/** The codes that let someone in. Any other code is a country's, a coupon's or an error's, unless its neighbours say otherwise. */
const ENTRY_CODE = anyOf(`
  security, recovery, backup, auth, authori[sz]ation, authenticat(?:ion|or), verification, verify, confirm(?:ation)?, reset,
  activation, mfa, 2fa, tfa, factor, [th]?otp, one ?time, sms, e?mail, text, login, sign ?in, magic, access, oob, device,
  user, binding, pairing, challenge, unlock, emergency, scratch, pin, v`);

/** Heads that stand for the thing itself, as `hash` does in `passwordHash`. */
export const HOLDS = anyOf(`
  values?, val, v, raw, text, string, str, plain, plaintext, clear, hash, hashed, digest, input, field, data, content, key, code,
  base64, b64, hex, pem, json, header, number, confirm, confirmation, confirmed, repeat, again, verify, current, previous, old,
  new, next, actual, received, encrypted, encoded, variables`);

/** Heads that make a name a fact about a thing, as `type` does in `tokenType`. */
export const DESCRIBES = anyOf(`
  count, length, size, limit, budget, usage, used, type, kind, at, in, on, date, time, timestamp, expiry, expires, expiration, ttl,
  lifetime, lifespan, timeout, age, seconds, minutes, days, duration, errors?, label, placeholder, title, description, message, hint,
  strength, policy, rules?, requirements?, status, state, step, mode, ur[il], endpoint, path, file, name, username, brand, company,
  issuer, network, symbol, address, balance, price, amount, supply, decimals, required, mismatch, help, check, result, source,
  provider, method, format, version, scopes?, audience, algorithm, alg, accuracy, rate, cost, score, index, refs?, arn, namespace,
  prefix, icon, logo, image, color, enabled, consent, domain, last ?(?:4|four)?, iss, sub, tid, oid, aud, exp, iat, nbf, azp, roles?, decision`);

/** The first that matches decides. */
export const NAME_RULES: readonly NameRule[] = [
  { about: 'an e-mail address', kind: 'email', letters: /^email(address)?$/ },
  { about: 'a phone number', kind: 'phone', letters: /^phonenumber$/ },
  { about: 'a code that lets someone in', kind: 'password', words: new RegExp(` ${ENTRY_CODE} ?codes?$`) },
  { about: 'part of an identity number', kind: 'password', words: / ssn last/ },
  {
    about: 'a cursor in a list',
    kind: 'plain',
    words: lastWords(
      `(?:page|paging|pagination|next|prev|previous|forward|backward|continuation|cursor|sync|delta|skip|resume|change) ?token`,
    ),
  },
  {
    about: "a design token, a language model's or a parser's, or a coin",
    kind: 'plain',
    words: lastWords(
      `
      (?:design|colou?r|theme|style|spacing|font|eos|bos|pad|unk|sep|cls|mask|stop|special|base|quote|from|to|buy|sell|native|wrapped|
      reward|cancel|cancellation|injection|idempotency) token,
      (?:prompt|completion|input|output|total|cached|reasoning|max|num) tokens?(?: details)?, token (?:in|out)`.replace(
        /\|\s+/g,
        '|',
      ),
    ),
  },
  { about: 'a pin on a map', kind: 'plain', words: lastWords('(?:map|select|selected|hovered|dropped) pin') },
  {
    about: "a deployment's reference to a secret",
    kind: 'plain',
    words: lastWords('(?:existing|pull|tls) secret, allow credential'),
  },
  { about: 'the image that enrols an authenticator', kind: 'qr', words: / (qr|qrcode|barcode)( |$)/ },
  {
    about: 'messages and translations',
    kind: 'wording',
    words: lastWords(
      'errors, validation, (?:error|validation) message, labels, placeholders, translation, i18n, locale',
    ),
  },
  {
    about: 'a link that lets its holder in',
    kind: 'link',
    words:
      / (magic|invite|invitation|reset|password|recovery|activation|confirm(ation)?|verif(y|ication)|oob|hosted|(pre ?)?signed|webhook)( link)? (link|ur[il])$/,
  },
  { about: 'a fact about something', kind: 'plain', words: new RegExp(`. ${DESCRIBES}$`) },
  {
    about: 'a password, or a number that is as private',
    kind: 'password',
    letters: new RegExp(`${PASSWORD_LIKE}s?${HOLDS}?$`),
    words: new RegExp(` (${SHORT_PASSWORDS}s?( ${HOLDS})?|(tax|national) id|id number|tin|nino)$`),
  },
  { about: 'several tokens, or a count of them', kind: 'tokens', letters: /tokens$|^cookies$/ },
  {
    about: 'a token, key or secret',
    kind: 'token',
    letters: new RegExp(`${TOKEN}s?${HOLDS}?$`),
    words: new RegExp(` (jwt|[cx]srf|bearer|connect sid)s?( ${HOLDS})?$`),
  },
  { about: "a session's id", kind: 'session-id', letters: /^sess(ion)?id$/ },
  {
    about: 'something to do with a password',
    kind: 'near-password',
    letters: new RegExp(PASSWORD_LIKE),
    words: / (pwd?|ssn|cv[vc]|[th]?otp|iban) /,
  },
  {
    about: 'something to do with a token',
    kind: 'near-token',
    letters: new RegExp(`${TOKEN}(?!ar|i[sz])|sessionid`),
    words: / (jwt|[cx]srf|bearer) /,
  },
  {
    about: 'a word for a credential, and for other things',
    kind: 'credential-if-opaque',
    words: new RegExp(
      `${lastWords('auth, authz, cred, pass, pass confirm, verifier, assertion, (?:account|admin|app|application|client|role|service|shared|server|manual entry|setup|stripe|open ?ai|anthropic) key').source}|^ (access|refresh)$`,
    ),
  },
  {
    about: 'a proof or a handle that may open something',
    kind: 'hidden-if-opaque',
    words: lastWords('session, session info, sid, sig, signature, hmac, nonce, proof, verification id'),
  },
  {
    about: 'a key that finds or names something',
    kind: 'plain',
    words: lastWords(
      '(?:row|cache|query|mutation|sort|partition|foreign|idempotency|public|publishable|site|i18n|translation|storage|object|file|routing|unique|item|node|parent|issue|project|tab|menu) key',
    ),
  },
  {
    about: 'any other key, or what seeds one',
    kind: 'some-key',
    words: /. key$| (seed|ticket|salt|challenge response)$/,
  },
  {
    about: 'a short word for a token, or a proof that a service hands out',
    kind: 'some-key',
    words: lastWords(
      'tok, tkn, pat, wif, xprv, dpop, cryptogram, handshake, app ?check, tempauth, (?:state|interaction) handle, (?:(?:re|h)?captcha|turnstile)(?: resp| response)?',
    ),
  },
  { about: 'any other code', kind: 'some-code', words: /. code$/ },
  { about: 'a bare key', kind: 'key', words: whole('key') },
  { about: 'a bare code', kind: 'code', words: whole('codes?') },
  {
    about: "what may be an account's or a card's number",
    kind: 'account',
    words: whole('account, acct, number, pan, bban'),
  },
  { about: 'an answer', kind: 'answer', words: whole('answer') },
  {
    about: 'a value that a sibling names',
    kind: 'value',
    words: whole('(?:new |old |default |current |string )?values?, val'),
  },
  {
    about: 'what was entered, as a form or a failed validation repeats it',
    kind: 'echo',
    words: whole('v, input, text, content, received, actual, given, (?:rejected|attempted|invalid) value'),
  },
  { about: 'the private parts of a JSON Web Key', kind: 'jwk-part', words: whole('d, p, q, dp, dq, qi, k') },
  { about: "a GraphQL operation's variables", kind: 'variables', words: whole('variables') },
  {
    about: 'what an endpoint was called with, or answered',
    kind: 'arguments',
    words: whole('(?:original )?args, arguments, params, data'),
  },
  {
    about: 'a step of signing in',
    kind: 'verifying',
    words:
      / (mfa|2fa|tfa|two ?fa|factors?|verify|verification|challenge|confirm|reset|recovery|backup|login|sign ?in|oauth|authenticator|enroll?(ment)?)( |$)/,
  },
];
