import { sanitized } from '../../instrumentation/entries/sanitize.ts';
import { errorRates } from '../fixtures/sanitize/error-rates.ts';
import { test } from '../support/test.ts';
import { median, printTable, ratio } from './report.ts';

const TEXTS = {
  Prose: 'The order left the warehouse at 10:42 and is due on Friday. ',
  'Minified JSON': '{"id":1234,"url":"https://x.test/a?page=2","token":"abc"},',
  'Almost a JWT': 'eyJ',
  'Almost a name and value': 'a:',
  'Almost a card number': '4242 ',
  'Almost a known secret': 'a',
};

function time(unit: string, size: number) {
  const note = `${unit.repeat(size / unit.length)} =`;
  const run = () => {
    const start = performance.now();
    sanitized({ password: 'aaaaaaaab', note });
    return performance.now() - start;
  };
  return median([run(), run(), run()]);
}

test('both error rates', () => {
  const { secrets, leaked, ordinary, hidden } = errorRates(300);
  const row = { Secrets: secrets, 'Came out': leaked.length, 'Ordinary values': ordinary, Hidden: hidden.length };
  printTable('Errors of automatic redaction', [row], [...leaked, ...hidden].slice(0, 20).join('\n'));
});

test('redacting a long string', () => {
  const rows = Object.entries(TEXTS).map(([name, unit]) => {
    const [small, large] = [time(unit, 1e6), time(unit, 1e7)];
    return {
      Text: name,
      '1 MB': small,
      '10 MB': large,
      Growth: ratio(large, small),
    };
  });
  printTable('Milliseconds to redact one string', rows);
});
