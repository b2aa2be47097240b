/** Secret wherever they stand in a name, unless its last word says that it only describes the secret. */
const STRONG =
  /pass(wor[dt]|wd|phrase|code)|contrase[ñn]a|motdepasse|kennwort|wachtwoord|lösenord|hasło|пароль|密码|密碼|パスワード|비밀번호|security(question)?answer|authheader$|secret(?!ar)|token(?!i[sz])|credential|authorization|(api|private|access|signing|encryption|master|license|subscription|session|auth)key|(credit|debit)card|(card|cc|account)n(um|o$)|socialsecurity|sess(ion)?id$|(security|recovery|backup|auth|verification|mfa|2fa)codes?$|codeverifier|mnemonic|seedphrase|connectionstring|cookies?$/;
/** Too short to look for inside other words. */
const WORDS =
  /(^| )(pwd?|senha|ssn|cv[vc]|t?otp|jwt|[cx]srf|bearer|iban)s?( |$)|(^| )(pin( code)?|(user|db|smtp|admin|new|old) pass)$/;
/** Other things that go by these names: design tokens, a language model's tokens, pins on a map. */
const NAMESAKE =
  /(^| )((design|colou?r|theme|style|spacing|font|eos|bos|pad|stop) tokens?|(prompt|completion|input|output|total|cached|reasoning) tokens( details)?|(map|select|selected|hovered|dropped) pin)$/;
const DESCRIBES =
  / (count|length|size|limit|budget|usage|used|type|at|in|expiry|expires|expiration|ttl|errors?|label|placeholder|strength|policy|rules|status|step|mode|ur[il]|endpoint|name|brand|symbol|address|balance|price|decimals|required|mismatch|help)$/;
const WORDING = /(^| )(errors|validation|(error|validation) messages|labels|placeholders|translations?|i18n|locales?)$/;
/** Secret only when the value looks like one: `auth: "u:8Hk2…"` is, `auth: "signedIn"` is not. */
const WEAK =
  /(^| )(auth|pass|session|sid|sig|signature|(account|admin|app|client|role|service|shared|stripe|open ?ai|anthropic) key)$|^(access|refresh)$/;
const WEAK_IN_URL = /^(key|code|ticket)$/;

export type KeyVerdict = 'secret' | 'counted' | 'weak' | 'weak in url' | 'email' | 'phoneNumber' | 'wording' | 'plain';

function words(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .replace(/^ | ?\d{0,4} ?$/g, '');
}

const joined = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** Judges key names in any spelling. `extra` are the app's own. */
export function createKeyJudge(extra: readonly (string | RegExp)[] = []): (name: string) => KeyVerdict {
  const verdicts = new Map<string, KeyVerdict>();

  function judge(name: string): KeyVerdict {
    // In a cache's key, such as `items({"token":…})` or a URL, the arguments do not name the entry.
    const spaced = words(name.replace(/(\(["{[]|\?[^=]*=)[^]*/, '').slice(-200));
    const whole = spaced.replace(/ /g, '');
    if (
      extra.some((key) =>
        typeof key === 'string' ? joined(name.slice(-200)).endsWith(joined(key)) : name.search(key) >= 0,
      )
    )
      return 'secret';
    if ((STRONG.test(whole) || WORDS.test(spaced)) && !DESCRIBES.test(spaced) && !NAMESAKE.test(spaced))
      return whole.includes('tokens') || whole === 'cookies' ? 'counted' : 'secret';
    if (WORDING.test(spaced)) return 'wording';
    if (/^email(address)?$/.test(whole)) return 'email';
    if (whole === 'phonenumber') return 'phoneNumber';
    return WEAK.test(spaced) ? 'weak' : WEAK_IN_URL.test(whole) ? 'weak in url' : 'plain';
  }

  return (name) => {
    // Entity maps have thousands of numeric keys, which would only churn the cache.
    if (+name >= 0) return 'plain';
    let verdict = verdicts.get(name);
    if (!verdict) {
      if (verdicts.size > 5000) verdicts.clear();
      verdicts.set(name, (verdict = judge(name.slice(-1000))));
    }
    return verdict;
  };
}

/** Whether a name says of its value that it is a state or a kind, as `status` and `tokenType` do. */
export function describes(name: string): boolean {
  return DESCRIBES.test(` ${words(name.slice(-200))}`);
}

/** Whether a value under a key that is only sometimes secret looks like a credential. */
export function looksOpaque(value: unknown): boolean {
  return (
    typeof value === 'string' &&
    value.length >= 8 &&
    !/\s/.test(value) &&
    (value.length >= 20 || /[^a-z_-]/i.test(value))
  );
}
