import { expect, test } from '../../support/test.ts';
import { LAB, openLab } from './lab.ts';

for (const zone of [false, true]) {
  test.describe(zone ? 'with zone.js' : 'without zone.js', () => {
    let errors: string[];
    test.beforeEach(async ({ page, serve }) => {
      errors = await openLab(page, (await serve(LAB, { zone })).url);
      await page.evaluate(() => lab.start());
    });
    test.afterEach(() => expect(errors).toEqual([]));

    test('each patchState is an entry, and one that changes nothing is none', async ({ page }) => {
      const states = await page.evaluate(() => {
        const store = lab.store('S', { n: 0 });
        for (const n of [1, 2, 2]) lab.ngrx.patchState(store, { n });
        return lab.states('S');
      });
      expect(states).toEqual([{ n: 0 }, { n: 1 }, { n: 2 }]);
    });

    test('values that JSON lacks are shown and diffed', async ({ page }) => {
      const paths = await page.evaluate(() => {
        class Money {
          constructor(public amount) {}
        }
        const state = (n) => ({
          big: BigInt(n),
          map: new Map([['k', n]]),
          set: new Set([n]),
          date: new Date(n),
          error: new Error(`e${n}`),
          nan: n > 1 ? NaN : undefined,
          bytes: new Uint8Array([n]),
          money: new Money(n),
        });
        lab.ngrx.patchState(lab.store('S', state(1)), state(2));
        return JSON.parse(JSON.stringify(__stellarDevtools.diff('S'))).changes.map(({ path }) => path);
      });
      expect(paths).toEqual([
        'big',
        'map.k',
        'set.~value.0',
        'date',
        'error.message',
        'nan',
        'bytes.~value.0',
        'money.amount',
      ]);
    });

    test('what cannot be recorded is a placeholder, and the rest is recorded', async ({ page, serve }) => {
      const other = await serve(LAB);
      const state = await page.evaluate(async (url) => {
        const frame = Object.assign(document.createElement('iframe'), { src: url });
        await new Promise((loaded) => (document.body.appendChild(frame).onload = loaded));
        const loop: any = {};
        loop.loop = loop;
        let deep = {};
        for (let i = 0; i < 20_000; i++) deep = { deep };
        const thrower = Object.defineProperty({}, 'bad', { enumerable: true, get: () => JSON.parse('{') });
        lab.ngrx.patchState(lab.store('S', { odd: null }), {
          odd: { loop, node: document.body, foreign: frame.contentWindow, thrower, deep, fine: 1 },
        });
        const { odd } = lab.states('S')[1];
        return { ...odd, deep: JSON.stringify(odd.deep) };
      }, other.url);
      expect(state).toEqual({
        loop: { loop: '[Circular]' },
        node: '[DOM <body>]',
        foreign: '[Window]',
        thrower: { bad: expect.stringContaining('[Unreadable') },
        deep: expect.stringContaining('[truncated: too deep]'),
        fine: 1,
      });
    });

    test('odd keys are addressable by path', async ({ page }) => {
      const afters = await page.evaluate(() => {
        const state = (n) => ({ o: JSON.parse(`{"__proto__":${n},"a.b":${n + 1},"":${n + 2}}`) });
        lab.ngrx.patchState(lab.store('S', state(0)), state(10));
        return ['o.__proto__', 'o["a.b"]', 'o[""]'].map((path) =>
          __stellarDevtools.why('S', path)[0].changes.map(({ after }) => after),
        );
      });
      expect(afters).toEqual([[10], [11], [12]]);
    });

    test('a row mutated in place leaves the past alone, and the next reader gets the truth', async ({ page }) => {
      const { states, why } = await page.evaluate(() => {
        const store = lab.store('S', { rows: [{ id: 1, qty: 1 }] });
        store.rows()[0].qty = 5;
        return { states: lab.states('S'), why: __stellarDevtools.why('S', 'rows.0.qty')[0].text };
      });
      expect(states).toEqual([{ rows: [{ id: 1, qty: 1 }] }, { rows: [{ id: 1, qty: 5 }] }]);
      expect(why).toContain('mutated in place');
    });

    test('an effect that patches the state runs only when its own signals change', async ({ page }) => {
      const runs = await page.evaluate(async () => {
        const store = lab.store('S', { a: 0, b: 0 });
        let runs = 0;
        lab.ng.effect(() => lab.ngrx.patchState(store, { a: ++runs }), { injector: lab.app.injector });
        lab.app.tick();
        lab.ngrx.patchState(store, { b: 1 });
        lab.app.tick();
        await lab.app.whenStable();
        return runs;
      });
      expect(runs).toBe(1);
    });

    test('a slice backed by a failed resource is marked, and the others show', async ({ page }) => {
      await page.evaluate(() => {
        const { withState, withProps, withLinkedState } = lab.ngrx;
        lab.mount(
          withState({ fine: 1 }),
          withProps(() => ({ user: lab.ng.resource({ loader: () => Promise.reject(new Error('down')) }) })),
          withLinkedState(({ user }) => ({ name: () => user.value() })),
          lab.stellar.withStellarDevtools('S', { description: 'A fixture' }),
        );
      });
      await expect
        .poll(() => page.evaluate(() => lab.states('S').at(-1)))
        .toEqual({ fine: 1, name: expect.stringContaining('[Unreadable') });
    });

    test('a patch that makes a linked slice throw does not throw into the app', async ({ page }) => {
      const state = await page.evaluate(() => {
        const { withState, withLinkedState, patchState } = lab.ngrx;
        const store = lab.mount(
          withState({ json: '1' }),
          lab.stellar.withStellarDevtools('S', { description: 'A fixture' }),
          withLinkedState(({ json }) => ({ parsed: () => JSON.parse(json()) })),
        );
        patchState(store, { json: '{' });
        return lab.states('S').at(-1);
      });
      expect(state).toEqual({ json: '{', parsed: expect.stringContaining('[Unreadable') });
    });

    test('an outside signal that changes a linked slice is recorded with its cause', async ({ page }) => {
      await page.evaluate(() => {
        const outside = lab.ng.signal(1);
        lab.mount(
          lab.ngrx.withLinkedState(() => ({ n: () => outside() })),
          lab.stellar.withStellarDevtools('S', { description: 'A fixture' }),
        );
        lab.onClick = () => outside.set(2);
      });
      await page.getByRole('button').click();
      expect(await page.evaluate(() => __stellarDevtools.history('S').at(-1))).toMatchObject({
        state: { n: 2 },
        trigger: 'click: "Go"',
      });
    });

    test("a store's own onInit is history, wherever the feature stands", async ({ page }) => {
      const states = await page.evaluate(() => {
        const { withState, withHooks, patchState } = lab.ngrx;
        lab.mount(
          withState({ n: 0 }),
          withHooks({ onInit: (store) => patchState(store, { n: 1 }) }),
          lab.stellar.withStellarDevtools('S', { description: 'A fixture' }),
        );
        return lab.states('S');
      });
      expect(states).toEqual([{ n: 0 }, { n: 1 }]);
    });

    test('two instances have their own histories, and one outlives the other', async ({ page }) => {
      const { instances, histories, byDefault } = await page.evaluate(() => {
        const [first, second] = [lab.store('S', { n: 0 }), lab.store('S', { n: 10 })];
        lab.ngrx.patchState(second, { n: 11 });
        second.destroy();
        lab.ngrx.patchState(first, { n: 1 });
        const { instances } = __stellarDevtools.describe().stores[0];
        return {
          instances,
          histories: instances.map(({ id }) => lab.states('S', { instance: id })),
          byDefault: lab.states('S'),
        };
      });
      expect(instances.map(({ destroyedAt }) => typeof destroyedAt === 'number')).toEqual([false, true]);
      expect(histories).toEqual([
        [{ n: 0 }, { n: 1 }],
        [{ n: 10 }, { n: 11 }],
      ]);
      expect(byDefault).toEqual(histories[0]);
    });

    test('10,000 stores come and go, and only the latest are kept', async ({ page }) => {
      const { kept, live } = await page.evaluate(() => {
        const Store = lab.ngrx.signalStore(
          lab.ngrx.withState({ n: 0 }),
          lab.stellar.withStellarDevtools('S', { description: 'A fixture' }),
        );
        for (let i = 0; i < 10_000; i++) {
          const injector = lab.ng.createEnvironmentInjector([Store], lab.app.injector);
          injector.get(Store);
          injector.destroy();
        }
        return {
          kept: __stellarDevtools.describe().stores[0].instances.length,
          live: window[Symbol.for('stellar.recorder')].stores.size,
        };
      });
      expect(live).toBe(0);
      expect(kept).toBeLessThanOrEqual(2_750);
    });

    test('rules that misfit or throw redact, and the app goes on', async ({ page }) => {
      const state = await page.evaluate(() => {
        const sanitize = { a: 'email', b: [{ x: 'masked' }], c: () => JSON.parse('{') };
        lab.ngrx.patchState(lab.store('S', { a: '', b: [], c: null }, { sanitize }), { a: null, b: 'text', c: 'text' });
        return lab.states('S')[1];
      });
      expect(state).toEqual({ a: null, b: '[redacted]', c: '[redacted]' });
    });

    test('a signal, a computed and a signalState are watched in one line each', async ({ page }) => {
      const states = await page.evaluate(async () => {
        const about = { description: 'A fixture' };
        lab.ng.runInInjectionContext(lab.app.injector, () => {
          const count = lab.stellar.watchSignal('Count', lab.ng.signal(0), about);
          lab.stellar.watchSignal(
            'Double',
            lab.ng.computed(() => ({ double: count() * 2 })),
            about,
          );
          const form = lab.stellar.watchSignal('Form', lab.ngrx.signalState({ text: '' }), about);
          count.set(1);
          count.update((n) => n + 1);
          for (const text of ['a', 'ab']) lab.ngrx.patchState(form, { text });
        });
        await Promise.resolve();
        return ['Count', 'Double', 'Form'].map((name) => lab.states(name));
      });
      expect(states).toEqual([
        [0, 1, 2],
        [{ double: 0 }, { double: 4 }],
        [{ text: '' }, { text: 'a' }, { text: 'ab' }],
      ]);
    });
  });
}

test("a zone.js app's message listener and change detection never notice Stellar, with the panel open", async ({
  stellar,
  serve,
}) => {
  const page = await stellar.open((await serve(LAB, { zone: true })).url);
  await page.evaluate(async () => {
    lab.messages = 0;
    addEventListener('message', () => lab.ngrx.patchState(lab.s, { messages: ++lab.messages }), true);
    await lab.start([lab.stellar.withHttpTrafficMonitoring()]);
    lab.s = lab.store('Quiet', { n: 0, messages: 0 });
    lab.onClick = () => lab.ngrx.patchState(lab.s, { n: 4711 });
  });
  const { panel } = await stellar.openPanel(page);
  await expect(panel.getByText('Quiet').first()).toBeVisible();
  const after = await page.evaluate(() => {
    document.querySelector('button')!.click();
    const zone = lab.app.injector.get(lab.ng.NgZone);
    return { checks: lab.checks, waitingOnTimers: zone.hasPendingMacrotasks };
  });
  await expect(panel.getByText('4711').first()).toBeVisible();
  expect(after.waitingOnTimers).toBe(false);
  expect(await page.evaluate(() => ({ checks: lab.checks, messages: lab.messages }))).toEqual({
    checks: after.checks,
    messages: 0,
  });
});

test('an agent gets the computeds of features after withStellarDevtools too, sanitized', async ({
  stellar,
  serve,
  agent,
}) => {
  const page = await stellar.open((await serve(LAB)).url);
  const members = await page.evaluate(async () => {
    await lab.start();
    const store = lab.mount(
      lab.ngrx.withState({ n: 21 }),
      lab.stellar.withStellarDevtools('Late', { description: 'A fixture' }),
      lab.ngrx.withComputed(({ n }) => ({ double: () => n() * 2, authToken: () => 'computed-secret' })),
    );
    return Reflect.ownKeys(store).map(String);
  });
  expect(members).toEqual(['n', 'double', 'authToken', 'destroy', 'Symbol(STATE_SOURCE)']);
  await agent.sees('Late');
  const text = await agent.text('stellar_snapshot', { name: 'Late', computeds: true });
  expect(text).toMatch(/double\W+42/);
  expect(text).not.toContain('computed-secret');
});
