import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { expect, test, withAndWithoutZone } from './lab.ts';

const routes: Routes = {
  '/echo': async (request) => ({ method: request.method, mark: request.headers['x-mark'], sent: await text(request) }),
  '/empty': (_request, response) => response.writeHead(204).end(),
  '/module': (_request, response) =>
    response.setHeader('content-type', 'application/wasm').end(Buffer.from('0061736d01000000', 'hex')),
};

withAndWithoutZone(() => {
  test('an endless body delays nothing, and the server sees the app cancel it', async ({ lab, page }) => {
    await lab.open();
    const firstChunk = page.evaluate(async () => {
      const reader = (await fetch('/held/feed')).body!.getReader();
      const { value } = await reader.read();
      await reader.cancel();
      return new TextDecoder().decode(value);
    });
    const response = await lab.held('feed');
    const closed = once(response, 'close');
    response.setHeader('content-type', 'application/x-ndjson').write('{"n":1}\n{"n":');
    expect(await firstChunk).toBe('{"n":1}\n{"n":');
    await closed;
    expect(await page.evaluate(() => story.exchanges())).toMatchObject([
      { response: { status: 200 }, responseBody: { value: { n: 1 }, truncated: true } },
    ]);
  });

  test("arguments pass through untouched, and the app gets the browser's own Response", async ({ lab, page }) => {
    await lab.open({ routes });
    const seen = await page.evaluate(async () => {
      const request = new Request('/echo', { method: 'POST', body: '{"from":"request"}' });
      const response = await fetch(request, { headers: { 'x-mark': 'init' } });
      const empty = await fetch(new URL('/empty', location.href));
      return {
        echo: await response.json(),
        used: request.bodyUsed,
        own: [Object.getPrototypeOf(response) === Response.prototype, Reflect.ownKeys(response), response.type],
        empty: [empty.status, empty.body === null || (await empty.text()) === ''],
        module: (await WebAssembly.compileStreaming(fetch('/module'))) instanceof WebAssembly.Module,
        invalid: await fetch('/echo', { headers: { 'a b': '' } }).catch((error) => error.name),
      };
    });
    expect(seen).toEqual({
      echo: { method: 'POST', mark: 'init', sent: '{"from":"request"}' },
      used: true,
      own: [true, [], 'basic'],
      empty: [204, true],
      module: true,
      invalid: 'TypeError',
    });
    expect(await page.evaluate(() => story.exchanges())).toMatchObject([
      {
        request: { method: 'POST', url: '/echo', headers: { 'x-mark': 'init' } },
        requestBody: { value: { from: 'request' } },
      },
      { request: { url: '/empty' }, response: { status: 204 } },
      { request: { url: '/module' }, response: { status: 200 } },
    ]);
  });

  test('aborts keep their status, and the app has exactly the rejections that it has without Stellar', async ({
    lab,
    page,
  }) => {
    await lab.open({ routes: { '/open': (_request, response) => void response.write('[') } });
    const rejections = () =>
      page.evaluate(async () => {
        const seen: string[] = [];
        const { promise: dropped, resolve } = (Promise as any).withResolvers();
        onunhandledrejection = ({ reason }) => (seen.push(reason.name), reason.name === 'TypeError' && resolve());
        const [before, after] = [new AbortController(), new AbortController()];
        const early = fetch('/held/never', before).catch((error) => seen.push(`early ${error.name}`));
        before.abort();
        await early;
        const late = (await fetch('/open', after)).json().catch((error) => seen.push(`late ${error.name}`));
        after.abort();
        await late;
        await fetch('/drop').catch(() => {});
        void fetch('/drop');
        await dropped;
        return seen;
      });
    const recorded = await rejections();
    expect(
      await page.evaluate(() => story.exchanges().map(({ response }) => [response!.status, !!response!.aborted])),
    ).toEqual([
      [0, true],
      [200, false],
      [0, false],
      [0, false],
    ]);
    await page.evaluate(() => stopStellar());
    expect(recorded).toEqual(['early AbortError', 'late AbortError', 'TypeError']);
    expect(await rejections()).toEqual(recorded);
  });

  test('XHRs are recorded by how they end, a blob by its type and size', async ({ lab, page }) => {
    await lab.open({ routes });
    await page.evaluate(async () => {
      const send = (url: string, settings = {}, then = (xhr: XMLHttpRequest) => void xhr) =>
        new Promise((onloadend) => {
          const xhr = new XMLHttpRequest();
          xhr.open('post', url);
          Object.assign(xhr, settings, { onloadend }).setRequestHeader('x-mark', 'xhr');
          xhr.send('{"n":1}');
          then(xhr);
        });
      await send('/module', { responseType: 'blob' });
      await send('/echo', { responseType: 'json' });
      await send('/held/a', { timeout: 1 });
      await send('/held/b', {}, (xhr) => xhr.abort());
      await send('/drop');
      void send('/held/never');
      void fetch('/held/never');
    });
    const [blob, json, ...rest] = await page.evaluate(() => story.exchanges());
    expect(blob!.responseBody).toEqual({ contentType: 'application/wasm', size: 8 });
    expect(json).toMatchObject({
      request: { transport: 'xhr', method: 'POST', headers: { 'x-mark': 'xhr' }, body: { value: { n: 1 }, size: 7 } },
      response: { status: 200, headers: { 'content-type': 'application/json; charset=utf-8' } },
      responseBody: { value: { mark: 'xhr' } },
    });
    expect(rest.map(({ response }) => response?.error)).toEqual([
      'Timed out',
      'Aborted',
      'Network error',
      undefined,
      undefined,
    ]);
    const listed = await page.evaluate(() => (window as any).__stellarDevtools.http());
    expect(listed.filter(({ pending }: any) => pending)).toHaveLength(2);
  });

  test('stopping unwraps what it can, and a wrapper that came later keeps working', async ({ lab, page }) => {
    await lab.open({
      head: '<script>bare = { send: XMLHttpRequest.prototype.send, json: Response.prototype.json }</script>',
    });
    const seen = await page.evaluate(async () => {
      const [inner, log] = [fetch, story.log()];
      let calls = 0;
      window.fetch = (...args) => (calls++, inner(...args));
      stopStellar();
      const { name } = await (await fetch('/ok/a')).json();
      const restored = (window as any).bare.json === Response.prototype.json;
      return { calls, name, restored, recorded: log.exchanges.size };
    });
    expect(seen).toEqual({ calls: 1, name: 'a', restored: true, recorded: 0 });
  });
});

test('no secret gets out through a URL, a header or a body of any form or size', async ({ lab, page }) => {
  const big = (length: number) => ({ password: 'planted-in-big', filler: Array(length).fill('x'.repeat(96)) });
  await lab.open({
    routes: {
      '/sink': () => ({}),
      '/session': () => ({ accessToken: 'planted-in-answer' }),
      '/big': () => big(3000),
      '/huge': () => big(30_000),
    },
  });
  await page.evaluate(async () => {
    const post = (body: BodyInit, headers = {}) =>
      fetch('/sink?api_key=planted-in-url', { method: 'POST', body, headers });
    const form = new FormData();
    form.set('password', 'planted-in-form');
    form.set('photo', new File(['12345'], 'me.png'));
    await post('{"user":{"password":"planted-in-plain"},"n":1}', { authorization: 'planted-in-header' });
    await post(form);
    await post('n=2&client_secret=planted+in+query');
    await post('{"n":3,"password":"planted-in-cut');
    await post(new TextEncoder().encode('{"n":4,"password":"planted-in-bytes"}'), {
      'content-type': 'application/json',
    });
    write('stored', (await (await fetch('/session')).json()).accessToken);
    await (await fetch('/big')).text();
    const reader = (await fetch('/huge')).body!.getReader();
    while (!(await reader.read()).done);
  });
  expect(await page.evaluate(() => JSON.stringify(story.log().events))).not.toContain('planted');
  const exchanges = await page.evaluate(() => story.exchanges());
  expect(exchanges.slice(0, 5).map(({ requestBody }) => requestBody?.value)).toMatchObject([
    { n: 1 },
    { photo: { file: 'me.png', size: 5 } },
    { n: '2' },
    { shown: '{"n":3,"password":"[redacted]' },
    { n: 4 },
  ]);
  expect(exchanges[6]!.responseBody).toMatchObject({ truncated: true, value: expect.stringContaining('"filler"') });
  expect(exchanges[7]!.responseBody).toEqual({
    contentType: 'application/json',
    size: expect.any(Number),
    truncated: true,
  });
});

test('excluded requests leave no trace, and only identical requests share a mark', async ({ lab, page }) => {
  await lab.open();
  const marks = await page.evaluate(async () => {
    for (const url of ['/health?deep', '/a.svg', '/b.svg']) await fetch(url);
    for (const body of ['token=1', 'token=1', 'token=2', new Blob(['?'])])
      await fetch('/ok/a', { method: 'POST', body });
    return story.exchanges().map(({ request }) => request.sameAs);
  });
  expect(marks).toEqual([expect.any(String), marks[0], expect.not.stringContaining(marks[0]!), undefined]);
});

test('with structure only, a request has its path, status and cause, and nothing else', async ({ lab, page }) => {
  await lab.open({ search: '?structure' });
  await page.evaluate(() => {
    const init = { method: 'POST', body: 'planted', headers: { 'x-mark': 'planted' } };
    button('planted', async () => write('done', await (await fetch('/ok/a?q=planted', init)).json()));
  });
  await lab.click('planted');
  const types = () => page.evaluate(() => story.log().events.map(({ type }) => type));
  await expect.poll(types).toContain('state');
  expect(await types()).not.toContain('body');
  const click = await page.evaluate(() => story.log().events.find(({ kind }: any) => kind === 'click'));
  expect(await page.evaluate(() => story.exchanges())).toMatchObject([
    { request: { url: '/ok/a', cause: { seq: click!.seq } } },
  ]);
  expect(await page.evaluate(() => JSON.stringify(story.log().events))).not.toMatch(/planted|headers/);
});
