import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Log, LONG_LOG } from '../../../core/log/log.ts';
import { diff } from '../../../core/values/diff.ts';
import { SEEDED, state } from './arbitraries.ts';
import { story } from './story.ts';

const SMALL = { events: 20, bytes: 1e6 };

function counting(times: number, limits = LONG_LOG) {
  const app = story({ limits });
  const counter = app.store('Counter', { n: 0 });
  const count = (more: number) => Array.from({ length: more }, () => counter.patch({ n: counter.state.n + 1 }));
  count(times);
  return { ...app, counter, count };
}

test('every snapshot can be had in any order, across checkpoints', () => {
  const { instance } = counting(1000).counter;
  for (const n of [1000, 0, 255, 256, 257, 999, 512, 3, 700]) expect(instance.stateAt(n)).toEqual({ n });
  expect(instance.changesAt(256)).toEqual([{ kind: 'changed', path: ['n'], before: 255, after: 256 }]);
});

test('folding keeps to the limit, and indexes and states stay put', () => {
  const { log, counter } = counting(1000, SMALL);
  const { first, last } = counter.instance;
  expect(log.events.length).toBeLessThanOrEqual(22);
  expect(log.dropped).toBe(log.seq - log.events.length);
  expect([last, last - first]).toEqual([1000, log.events.length]);
  for (let n = first; n <= last; n++) expect(counter.instance.stateAt(n)).toEqual({ n });
  expect(counter.instance.changesAt(first)).toEqual([]);
});

test('folding goes by size too', () => {
  const { log, counter } = counting(0, { events: 1000, bytes: 10_000 });
  for (let n = 0; n < 100; n++) counter.patch({ text: `${n} `.repeat(400) });
  expect(log.bytes).toBeLessThanOrEqual(10_000);
  expect(counter.instance.stateAt()).toEqual(counter.state);
});

test('destroyed stores and answered requests are let go, and pending requests stay', () => {
  const app = counting(0, SMALL);
  const pending = app.send('GET /never');
  for (let i = 0; i < 200; i++) {
    app.store('Row', {}).destroy();
    app.send('GET /x').answer();
  }
  expect(app.log.instances.size).toBeLessThan(10);
  expect(app.log.exchanges.size).toBeLessThan(10);
  expect(app.log.get(pending.seq)).toMatchObject({ url: '/never' });
});

test('a recording outgrows the backlog, and is whole when it stops', () => {
  const app = counting(0, SMALL);
  app.start();
  app.count(500);
  app.stop();
  expect(app.log.dropped).toBe(0);
});

test('since gives what follows, in parts that fit', () => {
  const { log } = counting(10);
  expect(log.since(9)).toEqual({ load: log.load, events: log.events.slice(9) });
  expect(log.since(log.seq).events).toEqual([]);
  expect(log.since(0, 1)).toMatchObject({ events: [{ seq: 1 }], more: true });
});

test('an event that was seen is ignored', () => {
  const { log, counter } = counting(3);
  log.append(log.events[2]!);
  expect(counter.instance.last).toBe(3);
});

test('a base and the events after it rebuild every state held', () => {
  fc.assert(
    fc.property(
      fc.array(state, { minLength: 1, maxLength: 30, size: 'max' }),
      fc.integer({ min: 1, max: 8 }),
      (states, events) => {
        const app = story({ limits: { events, bytes: 1e9 }, mode: 'unsanitized' });
        const store = app.store('S', {});
        const byIndex = [{}];
        for (const next of states) if (store.replace(next)) byIndex.push(next);
        const batch = JSON.parse(JSON.stringify(app.log.since(0)));
        const copy = new Log(batch.load, LONG_LOG, batch.base);
        for (const event of batch.events) copy.append(event);
        const instance = copy.instances.get(store.id)!;
        expect(instance.last).toBe(byIndex.length - 1);
        for (let i = instance.first; i <= instance.last; i++)
          expect(diff(instance.stateAt(i), byIndex[i]!)).toEqual([]);
      },
    ),
    SEEDED,
  );
});
