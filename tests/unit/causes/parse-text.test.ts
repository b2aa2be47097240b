import { expect, test } from 'vitest';
import { parseText } from '../../../instrumentation/observers/http/parse-text.ts';
import { withHttpTrafficMonitoring } from '../../../instrumentation/observers/http/with-http-traffic-monitoring.ts';

test.each([
  ['{"a":[1]}', { a: [1] }],
  ['a=1&b=x+y&a=2&constructor=', { a: ['1', '2'], b: 'x y', constructor: '' }],
  ['{"a":1}\n{"a":2}\n', [{ a: 1 }, { a: 2 }]],
  ['event: price\ndata: {"a":1}\n\n', ['event: price', { a: 1 }]],
  ['c2hlbGw=', 'c2hlbGw='],
  ['Not found\n', 'Not found\n'],
  ['{"a":', '{"a":'],
])('reads the body %j', (text, value) => {
  expect(parseText(text)).toEqual(value);
});

test.each([['/health'], [[404]]])('an `exclude` of %j is refused with an example', (exclude) => {
  expect(() => withHttpTrafficMonitoring({ exclude: exclude as never })).toThrow('such as ["/health"]');
});
