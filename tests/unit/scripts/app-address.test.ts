import { expect, test } from 'vitest';
import { appAddress } from '../../../scripts/workbench/app-address.ts';

test.each([
  ['http://localhost:4200', 'http://localhost:4200/'],
  ['https://app.localhost/a?b=1#c', 'https://app.localhost/a?b=1#c'],
  ['localhost:5173/cart', 'http://localhost:5173/cart'],
  ['[::1]:3000', 'http://[::1]:3000/'],
  ['4200', 'http://localhost:4200/'],
])('%s opens %s', (given, address) => {
  expect(appAddress(given)).toBe(address);
});

test.each(['', '--help', './my-app', '/home/app', 'file:///index.html', 'my app', '99999'])(
  '"%s" is refused with an example',
  (given) => {
    expect(() => appAddress(given)).toThrow('npm start -- http://localhost:4200');
  },
);
