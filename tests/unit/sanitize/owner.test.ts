import { expect, test } from 'vitest';
import { present } from '../../../core/values/encoded.ts';
import { createPolicy } from '../../../instrumentation/values/secrets/policy.ts';
import { createSanitizer } from '../../../instrumentation/values/sanitizer.ts';

test.each([
  ['auth/setPassword', { payload: 'short' }, { payload: '[redacted]' }],
  ['[Card] setPin', 1234, '[redacted]'],
  ['verifyOtp/pending', { meta: { arg: '123456', status: 'a' } }, { meta: { arg: '[redacted]', status: 'a' } }],
  ['resetPassword/rejected', { payload: 'offline' }, { payload: 'offline' }],
  ['map/selectPin', { payload: 3 }, { payload: 3 }],
  ['cart/add', { payload: 'lamp' }, { payload: 'lamp' }],
])('the name %s speaks for a payload that has none', (type, payload, shown) => {
  expect(present(createSanitizer(createPolicy('sanitized', 'salt')).value(payload, type))).toEqual(shown);
});
