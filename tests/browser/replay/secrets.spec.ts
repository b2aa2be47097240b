import { specOf } from '../../../core/replay/spec.ts';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { recordForReplay } from '../../support/replay.ts';
import { app, bodyOf, expect, stateOf, test } from './lab.ts';

const PASSWORD = 'Gardening-42';
const part = (json: object) => Buffer.from(JSON.stringify(json)).toString('base64url');

const ACCOUNT = app(
  `<form id="form"><label>Password <input type="password" id="pw" minlength="10"></label>
  <label>PIN <input id="pin" pattern="[0-9]{4}"></label><label>Note <input id="memo"></label><button>Sign in</button></form>
  <p data-stellar-private><button id="ward">Discharge Patient Twelve</button></p>`,
  `const saved = JSON.parse(JSON.parse(localStorage.persist ?? '{"auth":"{}"}').auth);
  set({ theme: saved.theme, hasSession: /sid=\\w{20}/.test(document.cookie), invited: new URL(location).searchParams.has('access_token') });
  ward.onclick = () => set({ discharged: true });
  form.onsubmit = async (event) => {
    event.preventDefault();
    const reply = await get('/api/session', { method: 'POST', body: JSON.stringify({ word: pw.value, n: pin.value, memo: memo.value }) });
    const { name, exp } = JSON.parse(atob(reply.jwt.split('.')[1].replace(/-/g, '+').replace(/_/g, '/')));
    set({ name, isFresh: exp * 1000 > Date.now(), copy: reply.jwt });
    set(await get('/api/orders/' + saved.refreshToken, { headers: { authorization: 'Bearer ' + reply.jwt } }));
  };`,
);

test('no secret is in the file or the spec, and the app still runs on the stand-ins', async ({ lab, page }) => {
  const expiresAt = Math.ceil(Date.now() / 1000) + 3600;
  const jwt = [
    part({ alg: 'HS256' }),
    part({ name: 'Ada', exp: expiresAt, ssn: '123-45-6789' }),
    'c2lnbmVkLW1hZGUtdXAtOTkx',
  ];
  const planted = {
    refresh: 'r3fr35h-made-up-0042',
    cookie: 'c00k1emadeup77aa31bb',
    invite: 'inv1te-made-up-5521',
    key: 'sk_live_madeUp00112233445566',
    card: '4012 8888 8888 1881',
    header: 'h3ader-made-up-9090',
  };
  const received: any[] = [];
  const routes: Routes = {
    'POST /api/session': async (request, response) => {
      received.push(await bodyOf(request));
      response.setHeader('x-csrf-token', planted.header);
      return { jwt: jwt.join('.'), echo: `you sent ${PASSWORD}` };
    },
    '/api/orders/*': () => ({ orders: [{ id: 7, paidWith: planted.card }] }),
  };
  const { url } = await lab.serve(ACCOUNT, routes);
  await page.goto(url);
  await page.evaluate(({ refresh, cookie }) => {
    localStorage.persist = JSON.stringify({ auth: JSON.stringify({ theme: 'dark', refreshToken: refresh }) });
    document.cookie = `sid=${cookie}`;
  }, planted);
  await page.goto(`${url}/?access_token=${planted.invite}`);
  await page.getByLabel('Password').pressSequentially(PASSWORD);
  const recording = await recordForReplay(page, async () => {
    await page.getByLabel('PIN').pressSequentially('7391');
    await page.getByLabel('Note').pressSequentially(`use ${planted.key}`);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await expect.poll(() => stateOf(page)).toHaveProperty('orders');
    await page.locator('#ward').click();
  });

  const written = JSON.stringify(recording) + specOf(recording);
  const claims = Buffer.from(/eyJ[\w-]+\.(eyJ[\w-]+)/.exec(written)![1]!, 'base64url').toString();
  for (const secret of [...Object.values(planted), ...jwt, 'Garden', 'sk_live_m', '"7391', 'Patient', '123-45-6789'])
    expect(written + claims).not.toContain(secret);

  const same = await lab.replay(recording, ACCOUNT);
  expect(same.messages).toEqual([]);
  expect(await stateOf(same.page)).toMatchObject({
    theme: 'dark',
    hasSession: true,
    invited: true,
    name: 'Ada',
    isFresh: true,
    discharged: true,
    orders: [{ id: 7 }],
  });

  const live = await lab.replay(recording, ACCOUNT, { network: 'live', routes, secrets: { password: PASSWORD } });
  expect(received[1]).toMatchObject({ word: PASSWORD, n: expect.stringMatching(/^\d{4}$/) });
  expect(JSON.stringify({ ...live, page: null })).not.toContain(PASSWORD);
  await expect(lab.replay(recording, ACCOUNT, { secrets: { pass: 'x' } })).rejects.toThrow(
    'secret fields: "Password", "PIN"',
  );
});

test("the page's clock is the recording's, so a token is as fresh as it was", async ({ lab, page }) => {
  const session = app(
    '',
    `set({ isSignedIn: (await get('/api/me')).expiresAt > Date.now(), year: new Date().getFullYear() });`,
  );
  await page.clock.setSystemTime('2020-05-01T12:00:00Z');
  const routes = { '/api/me': () => ({ expiresAt: Date.parse('2020-05-01T13:00:00Z') }) };
  const recording = await lab.record(session, routes, () => expect.poll(() => stateOf(page)).toHaveProperty('year'));
  expect(await stateOf((await lab.replay(recording, session)).page)).toMatchObject({ isSignedIn: true, year: 2020 });
});
