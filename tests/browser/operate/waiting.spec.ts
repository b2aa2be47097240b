import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { expect, test } from './page-agent.ts';

const routes: Routes = {
  '/api/first': () => ({ next: '/api/trickle' }),
  '/api/trickle': (_, response) => {
    response.writeHead(200, { 'content-type': 'application/json' }).write('{"total":');
    setTimeout(() => response.end('55}'), 500);
  },
  '/api/never': () => undefined,
  '/api/poll': () => ({ at: Date.now() }),
  '/api/broken': (_, response) => void response.writeHead(500).end('{}'),
};

const button = (handler: string) => `<button onclick="(async () => { ${handler} })()">Go</button>`;

test('waits through a debounce, chained requests, a slow body and rendering', async ({ show }) => {
  const agent = await show(
    `<p id="out"></p>` +
      button(`
        await new Promise((resolve) => setTimeout(resolve, 400));
        const { next } = await (await fetch('/api/first')).json();
        const { total } = await (await fetch(next)).json();
        set({ total });
        requestAnimationFrame(() => (out.textContent = 'Total ' + total));`),
    { routes },
  );
  const reply = await agent.act('click', 'button', undefined, { timeoutMs: 30_000 });
  expect(reply).toMatch(/total: added 55.* ← GET \/api\/trickle \(200.* ← GET \/api\/first .* ← click "Go" ← agent/);
  expect(reply).toContain('+ text "Total 55"');
  expect(reply).not.toMatch(/pending|Stopped waiting/);
});

test('neither waits for nor claims the work of others', async ({ show, page }) => {
  const agent = await show(button(`await fetch('/api/trickle').then((r) => r.json()); set({ mine: 1 })`), { routes });
  await page.evaluate(
    `void fetch('/api/never'); setInterval(async () => set(await (await fetch('/api/poll')).json()), 30)`,
  );
  const reply = await agent.act('click', 'button', undefined, { timeoutMs: 30_000 });
  expect(reply).toContain('mine: added 1');
  expect(reply).toContain('not known to be its doing');
  expect(reply).not.toMatch(/poll|never|Stopped waiting/);
});

test('stops at its limit and says what is pending', async ({ show }) => {
  const agent = await show(button(`fetch('/api/never')`), { routes });
  const reply = await agent.act('click', 'button', undefined, { timeoutMs: 200 });
  expect(reply).toContain('Stopped waiting after 200 ms');
  expect(reply).toMatch(/Still pending:\n- request #\d+: GET \/api\/never \(pending\)/);
});

test('reports a long timer and a poll of its own without waiting them out', async ({ show }) => {
  const agent = await show(button(`setTimeout(() => set({ toast: null }), 60000); setInterval(() => {}, 1500)`));
  const reply = await agent.act('click', 'button');
  expect(reply).toContain('a timer of 60000 ms');
  expect(reply).not.toContain('Stopped waiting');
});

test('reports errors and findings, within the budget', async ({ show }) => {
  const agent = await show(
    button(
      `for (let i = 0; i < 50; i++) set({ i }); await fetch('/api/broken'); setTimeout(() => { throw new Error('No stock') })`,
    ),
    { routes },
  );
  const reply = await agent.act('click', 'button', undefined, { maxChars: 900 });
  expect(reply).toMatch(/Errors:\n- error ".*No stock/);
  expect(reply).toMatch(/Findings:\n- .*\/api\/broken/);
  expect(reply.length).toBeLessThanOrEqual(900);
});

test('says when requests are not recorded', async ({ show }) => {
  const agent = await show(button(''), { features: 'control' });
  expect(await agent.act('click', 'button')).toContain('lacks withHttpTrafficMonitoring()');
});

test('two acts at once each get their own effects', async ({ show }) => {
  const agent = await show(
    `<input id="a" oninput="setTimeout(() => set({ a: value }), 200)"><input id="b" oninput="set({ b: value })">`,
  );
  const [a, b] = await Promise.all([agent.act('type', '#a', 'one'), agent.act('type', '#b', 'two')]);
  expect([a, b].map((reply) => reply.match(/\w: added "\w+"/g))).toEqual([['a: added "one"'], ['b: added "two"']]);
});

test('needs no animation frames, of which a hidden tab has none', async ({ show, page }) => {
  const agent = await show(button(`set(await (await fetch('/api/first')).json())`), { routes });
  await page.evaluate(`requestAnimationFrame = () => 0; Object.defineProperty(document, 'hidden', { value: true }); 0`);
  expect(await agent.act('click', 'button')).toContain('next: added');
});

test("waits for a lazy route and its data, without calling them certainly the act's doing", async ({ show }) => {
  const follow = `import('/lazy.js').then(async () => {
    history.pushState(null, '', href);
    out.textContent = 'Total ' + (await (await fetch('/api/trickle')).json()).total;
  }); return false`;
  const lazy: Routes[string] = (_, response) =>
    void response.writeHead(200, { 'content-type': 'text/javascript' }).end('');
  const agent = await show(`<a href="/cart" onclick="${follow}">Cart</a><p id="out"></p>`, {
    routes: { ...routes, '/lazy.js': lazy },
  });
  const reply = await agent.act('click', 'a');
  expect(reply).toMatch(/GET \/api\/trickle \(200, \d+ ms\) ← probably agent/);
  expect(reply).toContain('+ text "Total 55"');
});
