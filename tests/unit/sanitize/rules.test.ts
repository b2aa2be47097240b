import { describe, expect, test } from 'vitest';
import {
  arrayOf,
  autoRedactConfig,
  keepFirst,
  keepLast,
  replace,
  sanitized,
  truncate,
} from '../../../instrumentation/entries/sanitize.ts';

const apply = (value, rule) => sanitized({ field: value }, { field: rule } as any).field;

describe('named rules', () => {
  test.each([
    ['redacted', 'anything', '[redacted]'],
    ['ssn', '078-05-1120', '[redacted]'],
    ['secret', 'x', '[redacted]'],
    ['masked', 'ab😀d', '****'],
    ['password', 'hunter2', '*******'],
    ['lastFour', '4242424242424242', '4242'],
    ['lastFour', 12345678, '5678'],
    ['lastFour', '1234', '[redacted]'],
    ['creditCard', '5555555555554444', '4444'],
    ['debitCard', '5555555555554444', '4444'],
    ['phoneNumber', '+1 555 010 0199', '0199'],
    ['firstFour', 'abcdefgh', 'abcd'],
    ['email', 'john@example.com', 'jo***@example.com'],
    ['emailAddress', 'john@example.com', 'jo***@example.com'],
    ['email', 'not an address', '[redacted]'],
  ])('%s turns %j into %j', (rule, value, shown) => {
    expect(apply(value, rule)).toBe(shown);
  });

  test.each(['hashed', 'apiKey', 'token'])('%s gives equal tokens for equal values only', (rule) => {
    expect(apply('one', rule)).toMatch(/^\[~[\da-f]{8}\]$/);
    expect(apply('one', rule)).toBe(apply('one', rule));
    expect(apply('one', rule)).not.toBe(apply('two', rule));
  });

  test('omitted removes the key, whatever it holds', () => {
    expect(sanitized({ a: 1, b: null, c: 3 }, { a: 'omitted', b: 'omitted' })).toStrictEqual({ c: 3 });
  });

  test('kept overrides automatic redaction, for its own part only', () => {
    const value = { token: { type: 'Bearer', value: 'abc' }, pageToken: 'page-2', secret: 'x' };
    expect(sanitized(value, { token: { type: 'kept' }, pageToken: 'kept' })).toEqual({
      token: { type: 'Bearer', value: '[redacted]' },
      pageToken: 'page-2',
      secret: '[redacted]',
    });
  });
});

test('operators', () => {
  expect(apply('abcdef', keepFirst(2))).toBe('ab');
  expect(apply('abcdef', keepLast(2))).toBe('ef');
  expect(apply('abcdef', keepLast(0))).toBe('');
  expect(apply('abcdef', truncate(3))).toBe('abc…');
  expect(apply('abc', truncate(3))).toBe('abc');
  expect(apply('abc', replace('gone'))).toBe('gone');
  expect(
    apply(
      'abc',
      replace((text) => text.toUpperCase()),
    ),
  ).toBe('ABC');
});

test('truncate redacts before it cuts', () => {
  expect(apply('key sk_live_abcdefghijklmnop', truncate(16))).toBe('key [redacted]');
});

test('configs nest, and reach into arrays, Sets and Maps', () => {
  const value = {
    rows: [{ name: 'abc', n: 1 }],
    tags: ['ab'],
    set: new Set([{ name: 'de' }]),
    map: new Map([['k', { name: 'f' }]]),
  };
  expect(
    sanitized(value, {
      rows: arrayOf({ name: 'masked' }),
      tags: ['masked'],
      set: [{ name: 'masked' }],
      map: { k: { name: 'masked' } },
    }),
  ).toEqual({
    rows: [{ name: '***', n: 1 }],
    tags: ['**'],
    set: new Set([{ name: '**' }]),
    map: new Map([['k', { name: '*' }]]),
  });
});

describe('a rule that does not fit its value', () => {
  const thrower = () => {
    throw new Error('no');
  };
  test.each([
    ['a string where an array was expected', 'private', [{ a: 'masked' }]],
    ['a string where an object was expected', 'private', { a: 'masked' }],
    ['an array where an object was expected', [{ a: 'private' }], { a: 'masked' }],
    ['an object where an array was expected', { a: 'private' }, [{ a: 'masked' }]],
    ['an object under a rule for text', { a: 'private' }, 'lastFour'],
    ['an object under an operator', { a: 'private' }, keepFirst(40)],
    ['a rule that throws', 'private', thrower],
    ['a misspelt rule', 'private', 'maskd'],
  ])('%s is redacted', (_, value, rule) => {
    expect(apply(value, rule)).toBe('[redacted]');
  });

  test.each(['masked', 'email', [{ a: 'masked' }], { a: 'masked' }, thrower])('null stays null', (rule) => {
    expect(apply(null, rule)).toBeNull();
  });
});

test('the input is left alone, and other values keep their types', () => {
  const value = {
    when: new Date(0),
    big: 2n,
    nan: NaN,
    none: undefined,
    bytes: new Uint8Array([1]),
    '~odd': 1,
    token: 'abc',
  };
  expect(sanitized(Object.freeze(value))).toStrictEqual({ ...value, token: '[redacted]' });
});

test('autoRedactConfig mirrors what automatic redaction finds', () => {
  const value = {
    password: 'x',
    name: 'n',
    user: { accessToken: 'abc' },
    rows: [{ id: 1, secret: 'a' }, { cvv: 123 }],
  };
  expect(autoRedactConfig(value)).toEqual({
    password: 'password',
    user: { accessToken: 'redacted' },
    rows: [{ secret: 'secret', cvv: 'redacted' }],
  });
  expect(sanitized(value, autoRedactConfig(value))).toMatchObject({ password: '*', name: 'n' });
});
