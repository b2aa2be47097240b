import { describe, expect, test } from 'vitest';
import { findingsIn } from '../../../core/findings/find.ts';
import { effectsOf } from '../../../core/findings/effects.ts';
import { effectLines } from '../../../core/tools/effects.ts';
import { addToCart, shippingRace, type Story, story } from './story.ts';

function found(play: (app: Story, store: ReturnType<Story['store']>) => unknown) {
  const app = story();
  play(app, app.store('Store', { error: null }));
  return findingsIn(app.log).map(({ message }) => message);
}

test('a healthy interaction has no findings', () => expect(findingsIn(addToCart().log)).toEqual([]));

describe('a failed request', () => {
  test('is found when it changes nothing', () => {
    expect(found((app) => app.send('POST /save', app.click('Save')).answer({}, 500))).toEqual([
      'A failed request changed no state: POST /save (500, 84 ms) ← click "Save"',
    ]);
    expect(found((app) => app.send('GET /x').drop())).toEqual([expect.stringContaining('Failed to fetch')]);
  });

  test('is found though its click made an optimistic change', () => {
    const messages = found((app, store) => {
      const click = app.click();
      const request = app.send('POST /save', click);
      store.patch({ saved: true }, click);
      request.answer({}, 409);
    });
    expect(messages).toHaveLength(1);
  });

  test('is found though it was reported to a log', () => {
    const messages = found((app) => app.send('POST /log', app.send('GET /x').answer({}, 500)).answer({}));
    expect(messages).toEqual([expect.stringContaining('GET /x')]);
  });

  test('is found once when its retries fail too', () => {
    const retry = (app: Story, seq?: number) => app.send('GET /x', { seq, via: 'timer' }).answer({}, 503);
    expect(found((app) => retry(app, retry(app, retry(app))))).toHaveLength(1);
  });

  test('is found though a later save loads the same thing again', () => {
    const messages = found((app, store) => {
      app.send('GET /x').answer({}, 500);
      store.patch({ a: 1 }, app.send('GET /x', app.send('POST /save', app.click()).answer({})).answer({}));
    });
    expect(messages).toEqual([expect.stringContaining('GET /x (500')]);
  });

  test('is no finding when it is sent again after a token refresh that another began', () => {
    const messages = found((app, store) => {
      const [a, b] = [app.send('GET /a'), app.send('GET /b')];
      const refresh = app.send('POST /refresh', a.answer({}, 401));
      b.answer({}, 401);
      const token = refresh.answer({});
      for (const key of 'ab') store.patch({ [key]: 1 }, app.send(`GET /${key}`, token).answer({}));
    });
    expect(messages).toEqual([]);
  });

  test.each<[string, Parameters<typeof found>[0]]>([
    ['it sets an error', (app, store) => store.patch({ error: 'no' }, app.send('GET /x').drop())],
    [
      'its event sets one',
      (app, store) => store.patch({ error: 'no' }, app.trigger('action', 'failed', app.send('GET /x').drop())),
    ],
    [
      'a fallback succeeds',
      (app, store) => store.patch({ a: 1 }, app.send('GET /y', app.send('GET /x').answer({}, 401)).answer({})),
    ],
    ['it was only cancelled', (app) => app.send('GET /x').abort()],
    ['it is an opaque response', (app) => app.send('GET /x').answer(undefined, 0)],
    ['it is still pending', (app) => app.send('GET /x')],
  ])('is no finding when %s', (_, play) => expect(found(play)).toEqual([]));

  test('is no finding when its change comes just after the stretch', () => {
    const app = story();
    const store = app.store('Store', {});
    const response = app.send('GET /x').answer({}, 500);
    store.patch({ error: 'no' }, response);
    expect(findingsIn(app.log, 0, response)).toEqual([]);
  });
});

describe('identical requests', () => {
  test('in flight together are one finding', () => {
    const messages = found((app) => [1, 2, 3].map(() => app.send('GET /me')).forEach((request) => request.answer({})));
    expect(messages).toEqual([expect.stringContaining('3 identical requests were in flight together: GET /me')]);
  });

  test.each<[string, Parameters<typeof found>[0]]>([
    ['one after the other', (app) => [1, 2].forEach(() => app.send('GET /me').answer({}))],
    ['with other bodies', (app) => [1, 2].forEach((n) => app.send('POST /save', undefined, { n }))],
    ['where the first is cancelled late', (app) => [app.send('GET /me'), app.send('GET /me')][0]!.abort()],
    [
      'whose bodies are unknown',
      (app) => [1, 2].forEach(() => app.emit({ type: 'request', transport: 'xhr', method: 'POST', url: '/up' })),
    ],
  ])('%s are no finding', (_, play) => expect(found(play)).toEqual([]));
});

describe('the effects of an event', () => {
  test('are all that followed from it and nothing else', () => {
    const app = addToCart();
    const { click, response } = app.seqs;
    app.send('GET /stock', response);
    app.trigger('error', 'TypeError: x', response);
    app.cart.patch({ total: 0 }, app.click('Other'));
    expect(effectLines(app.log, effectsOf(app.log, click))).toEqual([
      'Errors:',
      '- error "TypeError: x" ← POST /api/cart (201, 84 ms) ← click "Add"',
      'Requests:',
      '- request #5: POST /api/cart (201, 84 ms) ← click "Add"',
      'Still pending:',
      '- request #10: GET /stock (pending) ← POST /api/cart (201, 84 ms) ← click "Add"',
      'State changes:',
      '- Cart#1 snapshot 1: saving: false → true ← click "Add"',
      expect.stringMatching(/^- Cart#1 snapshot 2: .*total: 40 → 55.* in addItem \(cart.store.ts:31\)/),
    ]);
  });

  test('include a race, whichever side of it the event began', () => {
    const { log } = shippingRace();
    for (const click of [2, 4]) expect(effectsOf(log, click).findings).toHaveLength(1);
  });
});
