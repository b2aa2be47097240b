import { expect, test } from '../../support/test.ts';
import { LAB, openLab } from './lab.ts';

test('without provideStellar a store is inert', async ({ page, serve }) => {
  const errors = await openLab(page, (await serve(LAB)).url);
  const result = await page.evaluate(async () => {
    await lab.start(null);
    const store = lab.store('S', { n: 0 });
    lab.ngrx.patchState(store, { n: 1 });
    return { n: store.n(), api: '__stellarDevtools' in window };
  });
  expect(result).toEqual({ n: 1, api: false });
  expect(errors).toEqual([]);
});

test('a store with no description gets one warning that says why it helps', async ({ page, serve }) => {
  await openLab(page, (await serve(LAB)).url);
  const warnings = await page.evaluate(async () => {
    await lab.start();
    const warnings: string[] = [];
    console.warn = (text) => warnings.push(text);
    for (const description of [undefined, undefined]) lab.store('Bare', {}, { description });
    lab.store('Told', {});
    return warnings;
  });
  expect(warnings).toEqual([expect.stringMatching(/"Bare" has no description.*agent/)]);
});

test('a duplicate, contradictory or mistyped feature is an error that names it', async ({ page, serve }) => {
  await openLab(page, (await serve(LAB)).url);
  const messages = await page.evaluate(() => {
    const {
      provideStellar,
      withHttpTrafficMonitoring: http,
      withStructureOnly,
      withoutSanitization,
      withRedaction,
    } = lab.stellar;
    return [
      () => provideStellar(http(), http()),
      () => provideStellar(withStructureOnly(), withoutSanitization()),
      () => provideStellar(http),
      () => withRedaction({ patterns: ['text'] }),
    ].map((attempt) => {
      try {
        return attempt();
      } catch (error) {
        return (error as Error).message;
      }
    });
  });
  expect(messages).toEqual([
    expect.stringMatching(/Duplicate feature: http/),
    expect.stringMatching(/structure-only and without-sanitization/),
    expect.stringMatching(/Argument 1 is not a feature/),
    expect.stringMatching(/a list of RegExps/),
  ]);
});

test('destroying the app stops Stellar and unwraps the page', async ({ page, serve }) => {
  await openLab(page, (await serve(LAB)).url);
  const [running, stopped] = await page.evaluate(async () => {
    // The stand-ins for these globals stay, since the app may have kept them. What they call is what is wrapped.
    const called = (name: string) => (window as any)[Symbol.for('stellar.reserved')].get(name).current;
    const methods = () => [
      called('fetch'),
      called('setTimeout'),
      FileReader.prototype.readAsText,
      crypto.subtle.digest,
    ];
    const before = methods();
    const look = () => [...methods().map((method, at) => method === before[at]), !window.__stellarDevtools];
    await lab.start([lab.stellar.withHttpTrafficMonitoring()]);
    const running = look();
    lab.app.destroy();
    return [running, look()];
  });
  expect(running).toEqual(Array(5).fill(false));
  expect(stopped).toEqual(Array(5).fill(true));
});

test('malformed and foreign messages do no harm', async ({ stellar, serve, agent }) => {
  const page = await stellar.open('about:blank');
  const errors = await openLab(page, (await serve(LAB)).url);
  await page.evaluate(async () => {
    await lab.start();
    const store = lab.store('Sturdy', { n: 0 });
    for (const junk of [
      null,
      'text',
      7,
      { source: 'stellar-devtools' },
      { source: 'stellar-devtools', protocol: 1, events: [{}] },
      { method: 'peek' },
    ])
      postMessage(junk, '*');
    postMessage({ source: 'other' }, '*', [new MessageChannel().port1]);
    lab.ngrx.patchState(store, { n: 4711 });
  });
  await agent.sees('Sturdy');
  expect(await agent.text('stellar_snapshot', { name: 'Sturdy' })).toContain('4711');
  expect(errors).toEqual([]);
});

test('raw values end with the app that asked for them', async ({ page, serve }) => {
  await openLab(page, (await serve(LAB)).url);
  const states = await page.evaluate(async () => {
    await lab.start();
    const { ng, stellar } = lab;
    ng.createEnvironmentInjector([stellar.provideStellar(stellar.withoutSanitization())], lab.app.injector).destroy();
    lab.store('S', { token: 'abc' });
    return lab.states('S');
  });
  expect(states).toEqual([{ token: '[redacted]' }]);
});

test('a watched signal is judged by its name, and adds no dependency to an effect', async ({ page, serve }) => {
  await openLab(page, (await serve(LAB)).url);
  const result = await page.evaluate(async () => {
    await lab.start();
    const { signal, effect, runInInjectionContext } = lab.ng;
    const rate = signal(1);
    let runs = 0;
    runInInjectionContext(lab.app.injector, () => {
      lab.stellar.watchSignal('Password', signal('')).set('short');
      const order = lab.stellar.watchSignal('Order', signal({}));
      effect(() => order.set(Object.defineProperty({ run: ++runs }, 'rate', { get: rate, enumerable: true })));
    });
    await lab.app.whenStable();
    rate.set(2);
    await lab.app.whenStable();
    return { runs, states: lab.states('Password') };
  });
  expect(result).toEqual({ runs: 1, states: ['', '[redacted]'] });
});
