import { expect, test } from 'vitest';
import { sanitized, truncate } from '../../../instrumentation/entries/sanitize.ts';

const S = 'Zq8xK2mP9vLw4Rt7';

test.each<any>([
  { OPENAI_KEY: S },
  { authHeader: S },
  { securityAnswer: S },
  { auth: { access: S, refresh: S } },
  { tokens: { id: S, list: [S], map: new Map([['a', S]]) } },
  { tokens: { [S + S]: true } },
  { cookies: [`a=${S}; Path=/`] },
  { errors: { password: S } },
  { errors: { password: { pattern: { actualValue: S } } } },
  { Name: 'API_KEY', Value: S },
  { name: 'Authorization', values: [S] },
  { op: 'replace', path: '/password', value: S },
  { fieldName: 'password', newValue: S },
  { kty: 'EC', d: S },
  { copy: S, authorization: `Bearer ${S}` },
  { copy: S, connectionString: `postgres://app:${S}@db.test/shop` },
  `AccountName=a;AccountKey=${S}==;`,
  `https://hooks.slack.com/services/T000/B000/${S}`,
  `[{"name":"password","value":"${S}"}]`,
  `curl -s -u admin:${S} localhost`,
  `login --password ${S}`,
  `<input name="csrf_token" type="hidden" value="${S}">`,
  `<meta name="csrf-token" content="${S}">`,
  `<a href="/next?token=${S}">Next</a>`,
  `<wsse:Password Type="text">${S}</wsse:Password>`,
  `{"password" => "${S}"}`,
  `Content-Disposition: form-data; name="password"\r\n\r\n${S}\r\n`,
])('the secret in %j stays in', (value) => {
  expect(JSON.stringify(sanitized(value), (_, part) => (part instanceof Map ? [...part] : part))).not.toContain(S);
});

test.each<any>([
  { errors: { password: 'hunter' } },
  { errors: { pin: 1234 } },
  { errors: { password: { pattern: { actualValue: 'hunter' } } } },
  { errors: [{ config: { data: { password: 'Hunter two' } } }] },
  { tokens: { access: 'hunter' } },
  { accessTokens: ['hunter'] },
  { tokens: ['hunters-key'] },
  { db: { pass: 'hunter' } },
  { password: 'Hunter password' },
  { pin: ['1234'] },
])('a short or wordy secret in %j stays in', (value) => {
  expect(JSON.stringify(sanitized(value))).not.toMatch(/hunter|1234/i);
});

test.each<any>([
  { tokens: { color: { primary: { value: '#ff0000aa' }, shade: 'rgb(0 0 0)' }, space: '0.125rem' } },
  { designTokens: { font: 'sans-serif' }, colorToken: 'brand.primary' },
  { tokens: ['Hel', 'lo', ' there', '!'], usage: { tokens: { input: 1200 }, completion_tokens_details: { audio: 0 } } },
  { errors: { password: 'Use 8 or more characters', phoneNumber: 'Must be 10 digits', cvv: 'required' } },
  { errors: { password: { minlength: { requiredLength: 8, actualLength: 3 } }, pin: ['is too short'] } },
  { translations: { de: { login: { password: 'Passwort' } }, ja: { password: 'パスワード' } } },
  { password: 'Password', forgotPassword: 'Forgot your password?', resetPassword: '/reset-password' },
  { pin: { lat: 59.9, lng: 10.7 }, mapPin: 'red' },
  { cookies: { analytics: true }, sales: { name: 'Cookies', value: 12 } },
  { credentials: 'same-origin' },
  { columns: ['password', 'username'] },
  { log: 'password: required, token: expired', code: 'list.map(token => token.text)' },
  { barcode: '4006381330060' },
  { tags: ['social-token', 'web3'], logo: `https://code.test/token-list/${'a1b2c3d4e5'.repeat(4)}/logo.png` },
  { explorer: 'https://chain.test/token/7Kx3mPq9RtVw2YbN5cHd8FgJ4sLe6UzA1XoW3nMv9QrT' },
  { imports: { jwt: './dist/utils/jwt.js' } },
])('%j stays readable', (value) => {
  expect(sanitized(value)).toEqual(value);
});

test('ordinary words near a secret do not spread as secrets', () => {
  const ordinary = { action: 'load/fulfilled', route: '/forgot-password', passwordError: null, customerId: 1 };
  const secrets = { token: { status: 'fulfilled' }, password: 'password', pwd: 'customer' };
  expect(sanitized({ secrets, ordinary, copy: 'password' })).toMatchObject({ ordinary, copy: '[redacted]' });
});

test('a cache key with a secret argument is hidden, and its entry is not', () => {
  const shown = sanitized({ [`items({"apiKey":"${S}"})`]: 'lamp', [`/items?token=${S}`]: 'desk' });
  expect(Object.keys(shown).join()).not.toContain(S);
  expect(Object.values(shown)).toEqual(['lamp', 'desk']);
});

test('truncate hides a secret that is only named further on', () => {
  expect(sanitized({ note: `use ${S} now`, token: S }, { note: truncate(15) }).note).toBe('use [redacted] …');
});

// Finishing is the check, as for the other forms.
test.each(['<token ', '<a b ', 'name="a" ', 'curl ', '--token ', 'name="token" value="'])(
  'a long run of %j is matched in one pass',
  (unit) => expect(sanitized({ note: unit.repeat(1e6 / unit.length) }).note.length).toBeLessThan(100_100),
  60_000,
);
