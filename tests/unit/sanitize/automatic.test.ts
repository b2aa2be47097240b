import { describe, expect, test } from 'vitest';
import { sanitized } from '../../../instrumentation/entries/sanitize.ts';

const text = (value: string) => sanitized({ note: value }).note;
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJkZW1vIn0.c2lnbmF0dXJlLW9mLWEtZGVtbw';

describe('by key name', () => {
  test.each(
    `neuesKennwort wachtwoord novaSenha lösenord hasło contrasena новыйПароль 新密码 パスワード 비밀번호
    accessToken API_KEY refresh_token confirmPassword x-api-key APIKey Authorization Set-Cookie cookie client_secret passwordHash
     PASSWD pwd idToken token2 tokens privateKey sessionId JSESSIONID csrfToken X-XSRF-TOKEN ssn cvv otp jwt pin cardNumber creditCard
     awsSecretAccessKey credentials recoveryCodes connectionString user.password passphrase`.split(/\s+/),
  )('%s is redacted', (key) => {
    expect(sanitized({ deep: [{ [key]: 'value' }] })).toEqual({ deep: [{ [key]: '[redacted]' }] });
  });

  test('in Maps, in pairs, as a named value, and as a whole object', () => {
    expect(
      sanitized({
        map: new Map([['apiKey', 'a']]),
        mixed: new Map<unknown, string>([
          [1, 'one'],
          ['token', 'b'],
        ]),
        headers: [['Authorization', 'c']],
        fields: [
          { name: 'password', value: 'd' },
          { name: 'city', value: 'Oslo' },
        ],
        token: { raw: 'e' },
      }),
    ).toEqual({
      map: new Map([['apiKey', '[redacted]']]),
      mixed: new Map<unknown, string>([
        [1, 'one'],
        ['token', '[redacted]'],
      ]),
      headers: [['Authorization', '[redacted]']],
      fields: [
        { name: 'password', value: '[redacted]' },
        { name: 'city', value: 'Oslo' },
      ],
      token: '[redacted]',
    });
  });

  test('an address and a phone number keep enough to be told apart', () => {
    expect(sanitized({ email: 'buyer@example.com', phoneNumber: '555 010 0199' })).toEqual({
      email: 'bu***@example.com',
      phoneNumber: '0199',
    });
  });
});

describe('by form', () => {
  test.each([
    [JWT, '[redacted]'],
    [`got ${JWT} back`, 'got [redacted] back'],
    ['Bearer abc', 'Bearer [redacted]'],
    ['sent Bearer a1b2c3d4e5 twice', 'sent Bearer [redacted] twice'],
    [`Basic ${btoa('user:pass')}`, 'Basic [redacted]'],
    ['-----BEGIN RSA PRIVATE KEY-----\nMIIB\n-----END RSA PRIVATE KEY----- ok', '[redacted] ok'],
    ['-----BEGIN PRIVATE KEY-----\nMIIB cut', '[redacted]'],
    ...['sk_live_', 'ghp_', 'github_pat_', 'xoxb-', 'glpat-', 'sk-proj-', 'sk-', 'AIza', 'npm_'].map((prefix) => [
      `${prefix}${'madeUp00'.repeat(4)}`,
      '[redacted]',
    ]),
    [`AKIA${'MADEUP00'.repeat(2)}`, '[redacted]'],
    ['4242424242424242', '[redacted]'],
    ['paid with 4242 4242 4242 4242.', 'paid with [redacted].'],
    ['3782-822463-10005', '[redacted]'],
    ['078-05-1120', '[redacted]'],
    ['https://x.test/a?page=2&access_token=abc&q=1', 'https://x.test/a?page=2&access_token=[redacted]&q=1'],
    ['/cb#id_token=abc&state=s', '/cb#id_token=[redacted]&state=s'],
    ['/cb?code=Ab3dEf9hIj&country=NO', '/cb?code=[redacted]&country=NO'],
    ['/f?user%5Bpassword%5D=abc', '/f?user%5Bpassword%5D=[redacted]'],
    ['/go?to=%2Fa%3Ftoken%3Dabc', '/go?to=%2Fa%3Ftoken%3D[redacted]'],
    ['/go?to=https%3A%2F%2Fme%3Apw%40x.test%2F', '/go?to=https%3A%2F%2F[redacted]%40x.test%2F'],
    ['Failed: postgres://me:p@ss@db.test/x', 'Failed: postgres://[redacted]@db.test/x'],
    ['{"password":"a \\"b\\" c","n":1}', '{"password":"[redacted]","n":1}'],
    ['{"pin":1234,"n":1}', '{"pin":[redacted],"n":1}'],
    ['{"token":{"a":"}"},"n":1}', '{"token":[redacted],"n":1}'],
    ['{"body":"{\\"secret\\":\\"abc\\"}"}', '{"body":"{\\"secret\\":\\"[redacted]\\"}"}'],
    ['{"password":"cut off he', '{"password":"[redacted]'],
    ['<a><password>two words</password></a>', '<a><password>[redacted]</password></a>'],
    ['Cookie: a=1; b=2\nHost: x', 'Cookie: [redacted]\nHost: x'],
    ['Authorization: Token abc', 'Authorization: Token [redacted]'],
  ])('%j', (value, shown) => {
    expect(text(value)).toBe(shown);
  });

  test('a card number that is a number, a URL object, an error, and a key that is itself a secret', () => {
    const shown = JSON.stringify(
      sanitized({
        n: 4242424242424242,
        url: new URL('https://x.test/?token=abc'),
        error: new Error(`bad ${JWT}`),
        byToken: { [JWT]: 1 },
      }),
    );
    expect(shown).not.toMatch(/4242|abc|eyJ/);
  });
});

describe('once redacted', () => {
  test('a string is redacted under any key, before or after, whole or inside text, escaped or not', () => {
    const secret = 'correct horse&"9';
    const shown = sanitized({
      first: secret,
      password: secret,
      text: `was ${secret}!`,
      url: `/a?x=${encodeURIComponent(secret)}`,
      json: JSON.stringify([secret]),
    });
    expect(shown).toEqual({
      first: '[redacted]',
      password: '[redacted]',
      text: 'was [redacted]!',
      url: '/a?x=[redacted]',
      json: '["[redacted]"]',
    });
  });

  test('that holds for what was inside a redacted object, a URL or an explicit rule', () => {
    const shown = sanitized(
      {
        a: 'inside-object',
        b: 'inside/a/url',
        c: 'by-own-rule',
        token: { v: 'inside-object' },
        url: '?token=inside%2Fa%2Furl',
        own: 'by-own-rule',
      },
      { own: 'omitted' },
    );
    expect(shown).toMatchObject({ a: '[redacted]', b: '[redacted]', c: '[redacted]' });
  });

  test('but not below eight characters', () => {
    expect(sanitized({ word: 'seven77', password: 'seven77' }).word).toBe('seven77');
  });
});

test('ordinary data stays readable', () => {
  const ordinary = {
    author: 'A. Writer',
    authorId: 'u-1234567',
    maxTokens: 4096,
    tokenCount: 12,
    tokenType: 'Bearer',
    tokenizer: 'bpe',
    token: null,
    showPassword: true,
    passwordError: 'Too short',
    secretary: 'front desk',
    passenger: 'row 4',
    shipping: 'express',
    pinned: 'top',
    usage: 'Pass <token> as the first argument',
    entityMap: { cookie: { id: 'cookie', name: 'Oat cookie' } },
    key: 'row-00000012',
    code: 'ERR_NOT_FOUND_404',
    auth: { status: 'signedIn' },
    session: 'morning',
    id: '41111111-1111-4111-8111-111111111111',
    at: 1766193912345,
    atText: '1766193912345',
    micros: 1766193912345678,
    notACard: '4242424242424241',
    ratio: '0.4242424242424242',
    date: '2026-12-20T01:25:12.345Z',
    url: 'https://x.test/@scope/pkg?max_tokens=4096&sort=key&code=NO#top',
    prose: 'Basic information about the ring bearer pillow, a task-management-for-everyone story',
    commit: 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4',
  };
  expect(sanitized(ordinary)).toEqual(ordinary);
});

test("an app's own keys and patterns apply to values and to text", () => {
  const options = { keys: ['member number', /^x-tenant$/], patterns: [/ACME-\d+/] };
  expect(
    sanitized({ MEMBER_NUMBER: 7, 'x-tenant': 't', url: '/a?memberNumber=7', note: 'ACME-1, ACME-2' }, {}, options),
  ).toEqual({
    MEMBER_NUMBER: '[redacted]',
    'x-tenant': '[redacted]',
    url: '/a?memberNumber=[redacted]',
    note: '[redacted], [redacted]',
  });
});

test('a secret that straddles the string limit is redacted, not cut', () => {
  const shown = text(`${'x '.repeat(49_995)}${JWT} ${'y'.repeat(500)}`);
  expect(shown).not.toContain('eyJ');
  expect(shown).toMatch(/\[truncated: \d+ more characters\]$/);
});

// Quadratic matching would take hours on these, so finishing is the check. The benchmark has the timings.
test.each([
  'a',
  'eyJ',
  'token=',
  'a:',
  'auth=',
  'auth="',
  '://',
  '4',
  '4242 ',
  'Bearer ',
  '-----BEGIN ',
  '"secret":"\\',
  'secret:[',
  'sk_live_',
  '<a:',
  'password is ',
])(
  'a long run of %j is matched in one pass',
  (unit) => {
    const { note } = sanitized({ password: 'aaaaaaaab', note: `${unit.repeat(1e6 / unit.length)} =` });
    expect(note.length).toBeLessThan(100_100);
  },
  60_000,
);
