import type { Page } from '@playwright/test';
import { expect, test } from '../../support/test.ts';
import { LAB, openLab } from './lab.ts';

/** Each planted secret has this in it, so one search finds any of them. */
const PLANTED = /Zq7|4242424242424242/;

const routes = {
  '/api/*': (_, response) => {
    response.setHeader('x-auth-token', 'Zq7-response-header');
    return { id: 7, note: 'Zq7-echoed-token', session: { refresh_token: 'Zq7-echoed-token' } };
  },
};

/** Plants a secret in every way that data leaves the app, and keeps all that the page posts. */
async function plant(page: Page, features: string[]) {
  await page.evaluate(async (features) => {
    lab.posted = [];
    for (const owner of [MessagePort.prototype, window] as any[]) {
      const post = owner.postMessage;
      owner.postMessage = function (...args) {
        lab.posted.push(args[0]);
        return post.apply(this, args);
      };
    }
    addEventListener('stellar:batch-piece', (event: any) => lab.posted.push(event.detail));
    await lab.start([
      lab.stellar.withHttpTrafficMonitoring(),
      lab.stellar.withRedaction({ keys: ['memberNumber'], patterns: [/ACME-\w+/] }),
      ...features.map((name) => lab.stellar[name]()),
    ]);
    const store = lab.store('Vault', { data: null, reply: null, author: 'A. Writer' });
    __stellarDevtools.record.start('planted');
    history.pushState(null, '', '/cb?access_token=Zq7-in-route#id_token=Zq7-in-fragment');
    document.title = 'Bearer Zq7-in-title';
    const button = document.querySelector('button')!;
    button.dataset.stellarLabel = 'Use sk_live_Zq7_in_label';
    lab.onClick = () => {
      lab.ngrx.patchState(store, {
        data: {
          user: { auth: { accessToken: 'Zq7-nested' } },
          list: [{ API_KEY: 'Zq7-in-array' }],
          map: new Map([['confirmPassword', 'Zq7-in-map']]),
          token: { raw: 'Zq7-in-object' },
          jwt_like: 'eyJhbGciOiJub25lIn0.eyJZq7IjoxfQ.sig',
          card: '4242424242424242',
          link: 'https://me:Zq7-userinfo@x.test/?api_key=Zq7-in-query',
          failure: new Error('GET /a?token=Zq7-in-error failed'),
          copy: 'Zq7-in-object',
          member_number: 'Zq7-own-key',
          order: 'ACME-Zq7',
          maxTokens: 4096,
        },
      });
      const headers = { authorization: 'Zq7-request-header', 'content-type': 'application/json' };
      lab.done = Promise.all([
        fetch('/api/json?secret=Zq7-in-url', {
          method: 'POST',
          headers,
          body: JSON.stringify({ password: 'Zq7-json-body' }),
        })
          .then((response) => response.json())
          .then((reply) => lab.ngrx.patchState(store, { reply })),
        fetch('/api/form', { method: 'POST', body: new URLSearchParams({ client_secret: 'Zq7 form body' }) }).then(
          (response) => response.text(),
        ),
      ]);
    };
    button.click();
    await lab.done;
    reportError(new Error('Rejected with password=Zq7-in-uncaught'));
  }, features);
}

const consoleOutputs = (page: Page) =>
  page.evaluate(() => {
    const api = __stellarDevtools;
    const recording = api.record.stop();
    const { formatForAI: format } = api;
    return [
      api.describe(),
      api.snapshot(),
      api.history('Vault'),
      api.diff('Vault'),
      api.why('Vault'),
      api.http(),
      recording,
      format.all(),
      format.store('Vault'),
      format.http(),
      format.recording(recording),
    ].map((output) => JSON.stringify(output));
  });

test('no planted secret is in the console API, on any port, in the panel or in any tool reply', async ({
  stellar,
  serve,
  agent,
}) => {
  const page = await stellar.open((await serve(LAB, { routes })).url);
  await plant(page, []);
  await agent.sees('Vault');
  const outputs = await consoleOutputs(page);
  const calls: [string, object?][] = [
    ['describe'],
    ['snapshot', { name: 'Vault' }],
    ['history', { name: 'Vault' }],
    ['diff', { name: 'Vault', from: 0 }],
    ['why', { name: 'Vault' }],
    ['events'],
    ['ai_context'],
    ['recording', { action: 'get' }],
    ['http_traffic'],
    ...(await page.evaluate(() => __stellarDevtools.http())).map(({ id }) => ['http_traffic', { id }]),
  ];
  for (const [tool, args] of calls) outputs.push(await agent.text(`stellar_${tool}`, args as any));
  const { panel } = await stellar.openPanel(page);
  await panel.getByRole('tab', { name: 'State' }).click();
  await expect(panel.getByText('A. Writer').first()).toBeVisible();
  outputs.push(await panel.content());
  const posted = await page.evaluate(() => JSON.stringify(lab.posted));

  for (const kept of ['A. Writer', '4096', 'x-auth-token', 'client_secret', 'Rejected with password=[redacted]'])
    expect(posted).toContain(kept);
  for (const output of [posted, ...outputs]) expect(output).not.toMatch(PLANTED);
});

test('withoutSanitization records raw values, and every output says so', async ({ stellar, serve, agent }) => {
  const page = await stellar.open((await serve(LAB, { routes })).url);
  await plant(page, ['withoutSanitization']);
  await agent.sees('Vault');
  const outputs = await consoleOutputs(page);
  for (const tool of ['describe', 'snapshot', 'events', 'http_traffic'])
    outputs.push(await agent.text(`stellar_${tool}`));
  expect(outputs.join()).toContain('Zq7-nested');
  for (const output of outputs) expect(output).toMatch(/unsanitized|sanitiz\w+ is off/i);
});

test('withStructureOnly keeps paths and causes, and no value, label or body', async ({ page, serve }) => {
  await openLab(page, (await serve(LAB, { routes })).url);
  await plant(page, ['withStructureOnly']);
  const why = await page.evaluate(() => __stellarDevtools.why('Vault', 'reply')[0].text);
  expect(why).toMatch(/reply.*← POST \/api\/json \(200.*← click/);
  const log = await page.evaluate(() => JSON.stringify(window[Symbol.for('stellar.recorder')].log.events));
  for (const output of [log, ...(await consoleOutputs(page))])
    expect(output).not.toMatch(/Zq7|A\. Writer|:4096|Use |Rejected/);
});

test('a value that proves to be a secret is taken out of the events just before', async ({ page, serve }) => {
  await openLab(
    page,
    (
      await serve(LAB, {
        routes: { '/api/*': () => ({ data: 'Zq7-opaque', diagnosis: 'Zq7 by rule', next: 'page-number-2' }) },
      })
    ).url,
  );
  const outputs = await page.evaluate(async () => {
    await lab.start([lab.stellar.withHttpTrafficMonitoring()]);
    const sanitize = { diagnosis: 'omitted', next: 'kept' };
    const store = lab.store('S', { draft: '', token: '', diagnosis: '', next: '', authToken: '' }, { sanitize });
    const { data, diagnosis, next } = await (await fetch('/api/Zq7-opaque')).json();
    lab.ngrx.patchState(store, { draft: data, next });
    lab.ngrx.patchState(store, { token: data, diagnosis, authToken: next });
    return [__stellarDevtools.http(), lab.states('S').at(-1), lab.states('S')];
  });
  expect(outputs[1]).toEqual({
    draft: '[redacted]',
    token: '[redacted]',
    next: 'page-number-2',
    authToken: '[redacted]',
  });
  expect(outputs[0]).toMatchObject([{ url: '/api/[redacted]', responseBody: { data: '[redacted]' } }]);
  expect(JSON.stringify(outputs)).not.toMatch(PLANTED);
});

test('a change to a redacted field alone is an entry that says so', async ({ page, serve }) => {
  await openLab(page, (await serve(LAB)).url);
  const { changes } = await page.evaluate(async () => {
    await lab.start();
    lab.ngrx.patchState(lab.store('S', { token: 'one' }), { token: 'two' });
    return __stellarDevtools.diff('S');
  });
  expect(changes).toMatchObject([{ path: 'token', before: '[redacted]', after: '[redacted]' }]);
});

test('a password that the app copies to a harmless key on each keystroke is never recorded', async ({
  page,
  serve,
}) => {
  await openLab(page, (await serve(LAB, { body: '<app-root></app-root><input type="password">' })).url);
  await page.evaluate(async () => {
    await lab.start();
    const store = lab.store('S', { draft: '' });
    document.querySelector('input')!.oninput = ({ target }: any) => lab.ngrx.patchState(store, { draft: target.value });
  });
  await page.locator('input').pressSequentially('Zq7-typed-in');
  const states = await page.evaluate(() => lab.states('S'));
  expect(states).toEqual([{ draft: '' }, ...new Array(12).fill({ draft: '[redacted]' })]);
});

test('hashed tokens are equal within a load and differ between loads', async ({ page, serve }) => {
  const { url } = await serve(LAB);
  const load = async () => {
    await page.goto(url);
    return page.evaluate(async () => {
      await lab.start();
      lab.store('S', { a: 'same', b: 'same' }, { sanitize: { a: 'hashed', b: 'hashed' } });
      return lab.states('S')[0];
    });
  };
  const [first, second] = [await load(), await load()];
  expect(first.a).toMatch(/^\[~[\da-f]{8}\]$/);
  expect(first.b).toBe(first.a);
  expect(second.a).not.toBe(first.a);
});
