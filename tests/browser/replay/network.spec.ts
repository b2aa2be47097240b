import { WebSocketServer } from 'ws';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { recordForReplay } from '../../support/replay.ts';
import { app, bodyOf, expect, stateOf, test } from './lab.ts';

/** Answers the search for "a" only once "ab" has been answered, and read. */
function searchApi() {
  let release = () => {};
  const routes: Routes = {
    async '/api/search'(_request, _response, url) {
      const q = url.searchParams.get('q');
      if (q === 'a') await new Promise<void>((resolve) => (release = resolve));
      return { hit: `found ${q}` };
    },
  };
  return { routes, release: () => release() };
}

const search = (onInput: string) =>
  app('<input aria-label="Search" id="box">', `let last; box.oninput = async () => { ${onInput} };`);
const RACY = search('set(await get(`/api/search?q=${box.value}`))');

test('a race comes back, and copes with fixes that cancel, drop and add requests', async ({ lab, page }) => {
  const { routes, release } = searchApi();
  const recording = await lab.record(RACY, routes, async () => {
    await page.getByLabel('Search').pressSequentially('ab');
    await expect.poll(() => stateOf(page)).toMatchObject({ hit: 'found ab' });
    release();
    await expect.poll(() => stateOf(page)).toMatchObject({ hit: 'found a' });
  });

  const same = await lab.replay(recording, RACY);
  expect(same).toMatchObject({ differences: [], reached: [], findings: [{ kind: 'stale-response' }] });

  const cancels = await lab.replay(
    recording,
    search('last?.abort(); last = new AbortController(); get(`/api/search?q=${box.value}`, last).then(set, () => {})'),
  );
  expect(cancels.findings).toEqual([]);
  expect(cancels.differences).toMatchObject([
    { step: 1, action: 'type "ab" into textbox "Search"', kind: 'finding', change: 'went', finding: 'stale-response' },
    { step: 1, kind: 'state', store: 'Plain', path: 'hit', before: 'found a', after: 'found ab' },
  ]);

  const debounces = await lab.replay(
    recording,
    search(`clearTimeout(last); last = setTimeout(async () => {
      fetch('/api/track', { method: 'POST' }).catch(() => {});
      set(await get(\`/api/search?q=\${box.value}\`));
    }, 1500)`),
  );
  expect(debounces).toMatchObject({ findings: [], reached: [] });
  expect(debounces.messages.join('\n')).toMatch(
    /GET \/api\/search\?q=a went\n.*POST \/api\/track came\n.*"found a" → "found ab"/,
  );
  expect(debounces.notes).toEqual([expect.stringContaining('POST /api/track is not in the recording')]);
});

const TODOS = app(
  '<button id="add">Add</button><button id="poll">Count</button>',
  `let todos = {};
  add.onclick = () => {
    const [id, short] = [crypto.randomUUID(), 'k1' + Math.random().toString(36).slice(2, 8)];
    set({ todos: (todos = { ...todos, [id]: { id, localId: short, saved: false, at: new Date().toISOString() } }), toast: 'Saving' });
    setTimeout(() => set({ toast: null }), 700);
    const xhr = new XMLHttpRequest();
    xhr.open('PUT', '/api/todos/' + id + '?t=' + Date.now());
    xhr.responseType = 'json';
    xhr.onloadend = async () => await 0 || set({ etag: xhr.getResponseHeader('etag'), todos: (todos = { ...todos, [xhr.response.id]: { ...todos[xhr.response.id], saved: xhr.response.localId === short } }) });
    xhr.send(JSON.stringify({ id, localId: short }));
  };
  poll.onclick = async () => set(await get('/api/count'));`,
);

test('ids and times that the app makes, timers, and successive answers to one URL are no difference', async ({
  lab,
  page,
}) => {
  let count = 0;
  const routes: Routes = {
    'PUT /api/todos/*': (request, response) => (response.setHeader('etag', 'v1'), bodyOf(request)),
    '/api/count': () => ({ count: ++count }),
  };
  const recording = await lab.record(TODOS, routes, async () => {
    for (const times of [1, 2]) {
      await page.getByText('Add').click();
      await expect.poll(() => stateOf(page)).toMatchObject({ toast: null });
      await page.getByText('Count').click();
      await expect.poll(() => stateOf(page)).toMatchObject({ count: times });
    }
  });
  const same = await lab.replay(recording, TODOS);
  expect(same).toMatchObject({ messages: [], reached: [], notes: [] });
  const { todos, ...rest } = await stateOf(same.page);
  expect(rest).toMatchObject({ count: 2, toast: null, etag: 'v1' });
  expect(Object.values(todos)).toMatchObject([{ saved: true }, { saved: true }]);
  expect(JSON.stringify(recording)).not.toContain(Object.keys(todos)[0]);
  const produced = ({ edges }: typeof recording) => edges.filter(({ label }) => label === 'produced').length;
  expect([produced(recording), produced(same.recording)]).toEqual([4, 4]);

  const changed = await lab.replay(
    recording,
    TODOS.replace("set(await get('/api/count'))", "set({ count: 10 * (await get('/api/count')).count })"),
  );
  expect(changed.messages).toEqual([
    'Step 2, click button "Count": Plain count: 1 → 10',
    'Step 4, click button "Count": Plain count: 2 → 20',
  ]);

  const live = await lab.replay(recording, TODOS, { network: 'live', routes });
  expect(live.reached.filter((line) => line.startsWith('PUT'))).toHaveLength(2);
  expect(live.differences).toMatchObject([
    { before: 1, after: 3 },
    { before: 2, after: 4 },
  ]);
});

test('socket messages and stream events come in their order, with no server', async ({ lab, page }) => {
  const chat = app(
    '<button id="ask">Ask</button>',
    `let heard = [], asked;
    const hear = (text) => set({ heard: (heard = [...heard, text]) });
    const socket = new WebSocket('/api/socket');
    socket.onmessage = ({ data }) => { const { id, text } = JSON.parse(data); hear(id === asked ? text : 'stray'); };
    new EventSource('/api/events').addEventListener('price', ({ data }) => hear(data));
    ask.onclick = () => socket.send(JSON.stringify({ id: (asked = crypto.randomUUID()) }));`,
  );
  let push: (data: string) => void;
  const { url, server } = await lab.serve(chat, {
    '/api/events'(_request, response) {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('event: price\ndata: 1\n\n');
      push = (data) => void response.write(`event: price\ndata: ${data}\n\n`);
    },
  });
  new WebSocketServer({ server }).on('connection', (socket) => {
    socket.send(JSON.stringify({ text: 'hello' }));
    socket.on('message', (data) =>
      socket.send(JSON.stringify({ ...JSON.parse(String(data)), text: 'answer', token: 'made-up-socket-7731' })),
    );
  });
  await page.goto(url);
  const heard = (count: number) => expect.poll(async () => (await stateOf(page)).heard?.length).toBe(count);
  const recording = await recordForReplay(page, async () => {
    await heard(2);
    await page.getByText('Ask').click();
    await heard(3);
    push('2');
    await heard(4);
  });
  expect(JSON.stringify(recording)).not.toContain('made-up-socket');
  const same = await lab.replay(recording, chat);
  expect(same).toMatchObject({ messages: [], reached: [] });
  expect((await stateOf(same.page)).heard.slice(2)).toEqual(['answer', '2']);
});

test('a failure that the app ignored has its body for the fix, and what is missing is named', async ({ lab, page }) => {
  const save = (onFailure: string) =>
    app(
      '<button id="go">Save</button>',
      `go.onclick = async () => {
        await (await fetch('/api/export')).blob();
        const reply = await fetch('/api/save', { method: 'POST' });
        window.done = true;
        if (!reply.ok) { ${onFailure} }
      };`,
    );
  const routes: Routes = {
    '/api/export': (_request, response) => response.setHeader('content-type', 'application/pdf').end('%PDF'),
    '/api/save': (_request, response) => ((response.statusCode = 409), { message: 'Sold out' }),
  };
  const recording = await lab.record(save(''), routes, async () => {
    await page.getByText('Save').click();
    await page.waitForFunction('window.done');
    // Only Stellar reads this body, so nothing in the app tells when that is done.
    await page.waitForFunction(() => (window as any)[Symbol.for('stellar.reel')].exchanges.at(-1).body);
  });
  const gap = 'The body of GET /api/export is binary, and is not held.';
  expect(recording).toMatchObject({ findings: [{ kind: 'unhandled-failure' }], replay: { loads: [{ gaps: [gap] }] } });
  const fixed = await lab.replay(
    recording,
    save(`set(await reply.json());
      navigator.sendBeacon('/api/beacon');
      new Worker(URL.createObjectURL(new Blob([\`fetch('\${origin}/api/worker')\`])));
      Object.assign(document.body.appendChild(document.createElement('form')), { method: 'post', action: '/api/form' }).submit();`),
  );
  expect(fixed).toMatchObject({ findings: [], reached: [], notes: expect.arrayContaining([gap]) });
  expect(await stateOf(fixed.page)).toMatchObject({ message: 'Sold out' });
});
