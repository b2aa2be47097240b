import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entryTitle } from '../../../extension/panel/model/history/entry-text.ts';
import { inputOf } from '../../../extension/panel/model/history/input.ts';
import { storeRows } from '../../../extension/panel/model/history/stores.ts';
import type { EntryList } from '../../../extension/panel/model/lists/entry-list.ts';
import type { StoryNode } from '../../../extension/panel/model/story/node.ts';
import { subjectsOf } from '../../../extension/panel/model/story/story-text.ts';
import { rowAt } from '../../../extension/panel/model/values/tree.ts';
import { shippingRace } from '../core/story.ts';
import { followed } from './followed.ts';

const TIMER = { via: 'timer' } as const;

function textOf({ entry, fold, inferred }: StoryNode): string {
  const words = [
    inferred && 'probably',
    fold?.rule.title ?? [entry.store, entryTitle(entry)],
    fold && `×${fold.count}`,
  ];
  return words.flat().filter(Boolean).join(' ');
}

/** The whole story after the load and the stores' initial states, with its folds closed. */
function outline(entries: EntryList): string[] {
  const lines = (node: StoryNode, indent: string): string[] => [
    indent + textOf(node),
    ...(node.fold ? [] : (node.children ?? [])).flatMap((child) => lines(child, `${indent}  `)),
  ];
  const roots = entries.story.value!.roots.filter(({ entry }) => !['load', 'store'].includes(entry.event.type));
  return roots.flatMap((root) => lines(root, ''));
}

const lastRoot = (entries: EntryList) => entries.story.value!.roots.at(-1)!;

describe('the story', () => {
  test('keeps overlapping interactions apart', () => {
    const { app, entries, deliver } = followed();
    shippingRace(app);
    deliver();
    expect(outline(entries)).toEqual([
      'click: "Antarctica"',
      '  GET /quote?to=Antarctica',
      '    Shipping choose',
      'click: "Europe"',
      '  GET /quote?to=Europe',
      '    Shipping choose',
    ]);
  });

  test('counts what an interaction led to, as its answers come', () => {
    const { app, entries, deliver } = followed();
    const cart = app.store('Cart', { n: 0 });
    const click = app.click();
    const [good, bad] = [app.send('GET /a', click), app.send('GET /b', click)];
    deliver();
    expect(lastRoot(entries).below).toMatchObject({ requests: 2, pending: 2, failures: 0, changes: 0 });
    cart.patch({ n: 1 }, good.answer({}));
    app.trigger('error', 'Error: no', bad.answer({}, 500));
    deliver();
    expect(lastRoot(entries).below).toMatchObject({ requests: 2, pending: 0, failures: 1, changes: 1, errors: 1 });
  });

  test('names a GraphQL request by its operation, without its origin, and counts its errors as a failure', () => {
    const { app, entries, deliver } = followed();
    const click = app.click();
    const saving = app.send('POST http://localhost:4315/graphql', click, { query: 'mutation SaveCart { save }' });
    deliver();
    void entries.story.value;
    saving.answer({ errors: [{ message: 'Sold out' }] });
    deliver();
    expect(outline(entries)).toEqual(['click: "Go"', '  POST /graphql SaveCart']);
    expect(lastRoot(entries).below).toMatchObject({ failures: 1 });
  });

  test('folds work of unknown cause, but not across a gesture', () => {
    const { app, entries, deliver } = followed();
    const store = app.store('S', { n: 0 });
    for (let n = 1; n <= 9; n++) store.patch({ n }, n === 5 ? app.click() : undefined);
    deliver();
    expect(outline(entries)).toEqual(['unknown cause ×4', 'click: "Go"', '  S', 'unknown cause ×4']);
  });

  test('a closed row names the request that wrote and where it went, before its stores', () => {
    const { app, entries, deliver } = followed();
    const store = app.store('Session', { n: 0 });
    const click = app.click('Submit');
    app.send('GET /csrf', click);
    const answer = app.send('POST /login?next=home', click).answer({});
    store.patch({ n: 1 }, answer);
    app.trigger('navigation', '/home', answer);
    deliver();
    expect(subjectsOf(lastRoot(entries))).toEqual(['POST /login', '→ /home', 'Session']);
  });

  test('tells a page load in one row', () => {
    const { app, entries, deliver } = followed();
    const load = app.trigger('load', '/');
    app.store('Cart', { n: 0 }).patch({ n: 1 }, app.send('GET /cart', load).answer({}));
    deliver();
    const [first] = entries.story.value!.roots;
    expect(textOf(first!)).toBe('Loaded /');
    expect(first!.below).toMatchObject({ requests: 1, changes: 1 });
    expect(outline(entries)).toEqual([]);
  });

  test('folds a poll and a stream into a row each, across the gestures between their turns', () => {
    const { app, entries, deliver } = followed();
    const status = app.store('Status', { n: 0, loading: false });
    for (let n = 1; n <= 50; n++) {
      status.patch({ loading: true }, TIMER);
      status.patch({ n, loading: false }, app.send(`GET /status?n=${n}`, TIMER).answer({}));
      status.patch({ tick: n }, app.trigger('message', 'ws://localhost/ticks'));
      if (n === 20) status.patch({ open: true }, app.click('Open'));
      deliver();
      void entries.story.value;
    }
    expect(outline(entries)).toEqual([
      'GET /status?n=50 ×50',
      'message: "ws://localhost/ticks" ×50',
      'click: "Open"',
      '  Status',
    ]);
  });

  test('can still be drawn from its last layout after a fold has taken rows away', () => {
    const { app, entries, deliver } = followed();
    const poll = () => app.send('GET /status', TIMER).answer({});
    poll();
    poll();
    deliver();
    const tree = entries.rows.layOut(entries.story.value!, '');
    poll();
    deliver();
    expect(entries.story.value!.roots).toHaveLength(tree.size - 1);
    expect(textOf(rowAt(tree, tree.size - 1).item.node)).toBe('GET /status ×3');
  });

  test('folds a poll whose every answer starts the next turn, and leaves a retry where it is', () => {
    const { app, entries, deliver } = followed();
    app.store('Jobs', {});
    let cause = app.click('Watch');
    for (let turn = 0; turn < 5000; turn++) cause = app.send('GET /job', cause).answer();
    app.send('POST /save', app.send('POST /save', app.click('Save')).answer({}, 503));
    deliver();
    expect(outline(entries)).toEqual([
      'click: "Watch"',
      '  GET /job ×5000',
      'click: "Save"',
      '  POST /save',
      '    POST /save',
    ]);
  });

  test('shows an action with its change and payload, and folds bookkeeping without what that sets going', () => {
    const { app, entries, deliver } = followed();
    const redux = app.store('Redux', { n: 0 });
    const routine = (cause: number) =>
      app.emit({ type: 'trigger', kind: 'action', label: 'api/internal', routine: true, cause: { seq: cause } });
    const added = app.trigger('action', 'cart/add', app.click('Add'), { id: 7 });
    redux.patch({ n: 1 }, added);
    redux.patch({ subscribers: 1 }, routine(added));
    app.send('GET /cart', { seq: routine(added), inferred: true });
    deliver();
    expect(outline(entries)).toEqual([
      'click: "Add"',
      '  Redux cart/add',
      '    probably GET /cart',
      '  bookkeeping ×2',
    ]);
    expect(subjectsOf(lastRoot(entries))).toEqual(['cart/add', 'GET /cart']);
    expect(lastRoot(entries).below).toMatchObject({ changes: 1 });
    expect(entries.flat.shown.value.map(entryTitle)).toEqual(['Loaded /', 'initial state', 'cart/add']);
    expect(inputOf(entries.flat.shown.value.at(-1)!)).toMatchObject({ kind: 'Action', line: 'cart/add {id: 7}' });
  });

  test('5,000 rows of a list do not bury the cart', () => {
    const { app, entries, feed, deliver } = followed();
    const rows = Array.from({ length: 5000 }, (_, n) => `Row#${n}`);
    for (const instance of rows)
      app.emit({ type: 'store', name: 'Row', scope: 'component', instance, state: 0, route: '/', restorable: false });
    const cart = app.store('Cart', { n: 0 });
    const cause = { seq: app.click('Select all') };
    cart.patch({ n: 1 }, cause, { by: 'addAll' });
    for (const instance of rows)
      app.emit({ type: 'state', instance, cause, route: '/', patch: [{ op: 'set', path: [], value: 1 }] });
    deliver();
    expect(outline(entries)).toEqual(['click: "Select all"', '  Cart addAll', "  components' state ×5000"]);
    expect(entries.flat.shown.value).toHaveLength(3);
    expect(entries.present()?.instance.store.name).toBe('Cart');
    const names = (scope?: 'components') => storeRows([feed], scope).map(({ name }) => name);
    expect([names(), names('components')]).toEqual([
      ['Cart', 'Components (1)'],
      ['Cart', 'Components (1)', 'Row'],
    ]);
  });

  test('a search keeps the causes of what it finds, and a mute takes all that follows', () => {
    const { app, history, entries, deliver } = followed();
    shippingRace(app);
    deliver();
    entries.search.value = '240';
    expect(outline(entries)).toEqual(['click: "Antarctica"', '  GET /quote?to=Antarctica', '    Shipping choose']);
    entries.search.value = '';
    history.mute({ kind: 'trigger', name: 'click "Antarctica"' });
    expect(outline(entries)).toEqual(['click: "Europe"', '  GET /quote?to=Europe', '    Shipping choose']);
  });

  test('whatever the causes, each change can be revealed at its row, and is counted once', () => {
    const step = fc.record({ kind: fc.nat(4), back: fc.nat(6), timer: fc.boolean() });
    const holds = fc.property(fc.array(step, { minLength: 1, maxLength: 60, size: 'max' }), (steps) => {
      const { app, history, entries, deliver } = followed();
      const store = app.store('S', { n: -1 });
      const causes: number[] = [];
      for (const [n, { kind, back, timer }] of steps.entries()) {
        const cause = { seq: causes.at(-1 - back), ...(timer && TIMER) };
        if (kind === 0) causes.push(app.click());
        if (kind === 1) causes.push(app.send(`GET /${back % 2}`, cause).answer());
        if (kind === 2) causes.push(app.trigger('action', `action ${back % 2}`, cause));
        if (kind > 2) causes.push(store.patch({ n }, cause));
        deliver();
        void entries.story.value;
      }
      const story = entries.story.value!;
      const changes = history.entries.filter(({ event }) => event.type === 'state');
      const own = ({ fold, entry }: StoryNode) => Number(!fold && entry.event.type === 'state');
      expect(story.roots.reduce((sum, root) => sum + own(root) + (root.below?.changes ?? 0), 0)).toBe(changes.length);
      for (const change of changes) {
        entries.reveal(change);
        const tree = entries.rows.layOut(story, '');
        const { node } = rowAt(tree, entries.rows.rowOf(tree, story.nodeOf(change))).item;
        expect(node.entry === change && !node.fold).toBe(true);
      }
    });
    fc.assert(holds, { seed: 11, numRuns: 100 });
  });
});
