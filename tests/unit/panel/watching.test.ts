import { expect, test } from 'vitest';
import { Problems } from '../../../extension/panel/model/lists/problems.ts';
import { Pins } from '../../../extension/panel/model/pins/pins.ts';
import { shippingRace } from '../core/story.ts';
import { followed } from './followed.ts';

test('a finding appears with no recording, outlasts later noise, and goes if the app handles it after all', () => {
  const { app, history, deliver } = followed();
  const problems = new Problems(history);
  function flagged() {
    deliver();
    problems.look();
    return problems.flags.value.map(({ entry, finding }) => `${finding.kind} on a ${entry.event.type}`);
  }
  const { shipping } = shippingRace(app);
  const failure = app.send('POST /order', app.click('Buy')).answer({}, 500);
  expect(flagged()).toEqual(['stale-response on a state', 'unhandled-failure on a request']);

  shipping.patch({ error: 'Try again' }, failure);
  for (let round = 0; round < 5; round++) {
    for (let n = 0; n < 999; n++) shipping.patch({ n });
    expect(flagged()).toEqual(['stale-response on a state']);
  }
  app.trigger('error', 'TypeError: no');
  deliver();
  expect(problems.errors.shown.value).toHaveLength(1);
  history.clear();
  expect([problems.flags.value, problems.errors.shown.value]).toEqual([[], []]);
});

test('a pin follows its number, each point with its change, and passes to the next instance', () => {
  const { app, history, entries, deliver } = followed();
  const pins = new Pins(history);
  const cart = app.store('Cart', { sums: { total: 1 }, note: '' });
  const first = cart.patch({ sums: { total: 5 } });
  deliver();
  pins.toggle(entries.present()!, ['sums', 'total']);
  const read = () => (deliver(), pins.read(pins.all.value[0]!)!);
  expect(read().points.map(({ value }) => value)).toEqual([1, 5]);

  cart.patch({ note: 'other' });
  const second = cart.patch({ sums: { total: 9, tax: 1 } });
  expect(read()).toMatchObject({ value: 9, points: [{ value: 1 }, { seq: first }, { seq: second }] });
  for (let total = 10; total <= 500; total++) cart.patch({ sums: { total } });
  expect(read().points).toHaveLength(100);

  cart.destroy();
  app.store('Cart', { sums: { total: 'none' } });
  expect(read()).toMatchObject({ value: 'none', points: [] });
});
