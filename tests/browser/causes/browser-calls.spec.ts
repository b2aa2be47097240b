import { expect, test, withAndWithoutZone } from './lab.ts';

withAndWithoutZone(() => {
  test("each of two overlapping clicks keeps its cause through the browser's asynchronous calls", async ({
    lab,
    page,
  }) => {
    await lab.open();
    const names = await page.evaluate(() => {
      const blob = new Blob(['text']);
      const heard = (target: EventTarget, type: string) =>
        new Promise<any>((end) => target.addEventListener(type, end));
      const calls: Record<string, () => Promise<unknown>> = {
        cookies: () => cookieStore.get('a'),
        digest: () => crypto.subtle.digest('SHA-256', new Uint8Array(100_000)),
        caches: async () => (await caches.open('a')).match('/a'),
        blob: () => blob.text(),
        lock: () => navigator.locks.request('a', () => blob.text()),
        refusal: () => createImageBitmap(blob).catch(() => {}),
        task: () => scheduler.postTask(() => {}),
        animation: () => document.body.animate({}, 5).finished,
        canvas: () => new Promise((end) => document.createElement('canvas').toBlob(end)),
        unrecorded: async () => (await fetch('/health')).text(),
        image: () => heard(Object.assign(new Image(), { src: '/none.png' }), 'error'),
        file() {
          const reader = new FileReader();
          reader.readAsText(blob);
          return heard(reader, 'load');
        },
        async database() {
          const opening = indexedDB.open('a');
          opening.onupgradeneeded = () => opening.result.createObjectStore('rows');
          await heard(opening, 'success');
          const transaction = opening.result.transaction('rows', 'readwrite');
          await heard(transaction.objectStore('rows').put(1, 1), 'success');
          await heard(transaction, 'complete');
        },
        channel: () =>
          new Promise((end) => {
            const { port1, port2 } = new MessageChannel();
            port2.onmessage = ({ data }) => port2.postMessage(data);
            port1.onmessage = end;
            port1.postMessage('ping');
          }),
      };
      const run = (click: string) =>
        Object.entries(calls).forEach(([name, call]) => call().then(() => write(`${click} ${name}`)));
      for (const click of ['A', 'B']) button(click, () => run(click)).click();
      return Object.keys(calls);
    });
    await lab.expectCauses(
      Object.fromEntries(['A', 'B'].flatMap((click) => names.map((name) => [`${click} ${name}`, `click ${click}`]))),
    );
  });

  test("the app sees the browser's promises settle in the same order, and the same unhandled rejections", async ({
    lab,
    page,
  }) => {
    await lab.open();
    const observe = () =>
      page.evaluate(async () => {
        const seen: unknown[] = [];
        const unhandled = new Promise((end) => (onunhandledrejection = ({ reason }) => end(reason.name)));
        const raced = new Promise((end) =>
          button('Go', async () => {
            const reader = new ReadableStream({ start: (source) => source.enqueue(1) }).getReader();
            void reader.read().then(() => seen.push('chunk'));
            void Promise.resolve()
              .then(() => seen.push(1))
              .then(() => seen.push(2));
            const text = new Blob(['a']).text();
            seen.push(document.fonts.ready === document.fonts.ready, text.constructor.name, Reflect.ownKeys(text));
            void text.then(() => seen.push('first')).then(() => seen.push('third'));
            void text.then(() => seen.push('second'));
            void createImageBitmap(new Blob([])).catch(() => {});
            await text;
            void crypto.subtle.digest('none', new Uint8Array());
            end(null);
          }).click(),
        );
        await raced;
        return [await unhandled, ...seen];
      });
    const recorded = await observe();
    await page.evaluate(() => stopStellar());
    expect(recorded).toEqual(await observe());
    expect(recorded).toContain('NotSupportedError');
  });

  test('a message that only wakes a scheduler is uncertain once another click has come between', async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      const { port1, port2 } = new MessageChannel();
      const jobs: string[] = [];
      port1.onmessage = () => jobs.splice(0).forEach((job) => write(job));
      for (const name of ['alone', 'first', 'second'])
        button(name, () => jobs.push(name) === 1 && port2.postMessage(0));
    });
    await lab.click('alone');
    await lab.expectCauses({ alone: 'click alone' });
    await page.evaluate(() => [...document.querySelectorAll('button')].slice(1).forEach((element) => element.click()));
    await lab.expectCauses({ second: '?click first' });
  });
});

test('axios and a client that kept the fetch it found are recorded with their clicks', async ({ lab }) => {
  await lab.open({ entry: 'libraries.ts' });
  await lab.click('axios');
  await lab.click('kept fetch');
  await lab.expectCauses({
    axios: '200 < GET /ok/axios < click axios',
    'kept fetch': '200 < GET /ok/kept < click kept fetch',
  });
});

test('a request through a wrapper that awaits before it calls the fetch that it kept is recorded once', async ({
  lab,
  page,
}) => {
  await lab.open();
  const urls = await page.evaluate(async () => {
    stopStellar();
    const kept = fetch;
    window.fetch = async (...args) => (await sleep(1), kept(...args));
    restartStellar();
    await fetch('/ok/wrapped');
    await kept('/ok/kept');
    return story.exchanges().map(({ request }) => request.url);
  });
  expect(urls).toEqual(['/ok/wrapped', '/ok/kept']);
});
