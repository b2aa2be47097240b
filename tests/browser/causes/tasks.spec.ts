import { WebSocketServer } from 'ws';
import { expect, test, withAndWithoutZone } from './lab.ts';

withAndWithoutZone(() => {
  test("a worker's message right after a click is a root, and the page's own follows from the click", async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      const worker = new Worker(URL.createObjectURL(new Blob(['onmessage = () => setTimeout(postMessage, 5, 0)'])));
      worker.onmessage = () => write('worker');
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => Promise.resolve().then(() => write('channel'));
      button('Go', () => {
        write('click');
        worker.postMessage(0);
        port2.postMessage(0);
      });
    });
    await lab.click('Go');
    await lab.expectCauses({ click: 'click Go', worker: 'message worker', channel: 'click Go' });
  });

  test("polls and animation loops become a timer's work", async ({ lab, page }) => {
    await lab.open();
    await page.evaluate(() => {
      button('Go', async () => {
        let ticks = 0;
        const id = setInterval(() => (write(`interval ${++ticks}`), ticks === 8 && clearInterval(id)), 1);
        const chain = (n: number) => n <= 8 && setTimeout(() => (write(`timeout ${n}`), chain(n + 1)));
        const draw = (n: number) => n <= 8 && requestAnimationFrame(() => (write(`frame ${n}`), draw(n + 1)));
        chain(1);
        draw(1);
        for (let n = 1; n <= 8; n++) {
          await sleep(1);
          await fetch(`/ok/${n}`);
          write(`poll ${n}`);
        }
      });
    });
    await lab.click('Go');
    for (const loop of ['interval', 'timeout', 'frame'])
      await lab.expectCauses({ [`${loop} 1`]: 'timer < click Go', [`${loop} 8`]: 'timer' });
    await lab.expectCauses({ 'poll 1': '200 < GET /ok/1 < timer < click Go', 'poll 8': '200 < GET /ok/8 < timer' });
  });

  test("a loop that reads the clock becomes a timer's work too", async ({ lab, page }) => {
    await lab.open();
    await page.evaluate(() => {
      let ticks = 0;
      function tick() {
        write(`tick ${++ticks}`, Date.now());
        if (ticks < 8) setTimeout(tick, 1);
      }
      button('Go', () => setTimeout(tick, 1)).click();
    });
    await lab.expectCauses({ 'tick 2': 'timer < click Go', 'tick 8': 'timer' });
  });

  test("the response to an old interval's request is a cause beyond a timer of its own", async ({ lab, page }) => {
    await lab.open();
    await page.evaluate(() => {
      button('Go', () => {
        let ticks = 0;
        const id = setInterval(async () => {
          if (++ticks < 8) return;
          clearInterval(id);
          await fetch('/ok/news');
          await sleep(1);
          write('highlight off');
        }, 1);
      });
    });
    await lab.click('Go');
    await lab.expectCauses({ 'highlight off': 'timer < 200 < GET /ok/news < timer' });
  });

  test('a debounce that sets its own timer again is not credited to the click that it ignored', async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      let pushedBack = false;
      const debounce = (tag: string) => {
        const expired = () => (pushedBack ? ((pushedBack = false), setTimeout(expired, 1)) : write(tag));
        setTimeout(expired, 10);
        pushedBack = true;
      };
      button('Alone', () => debounce('alone'));
      button('First', () => debounce('contested'));
      button('Second', () => {});
    });
    await lab.click('Alone');
    await lab.expectCauses({ alone: 'timer < click Alone' });
    await page.evaluate(() => [...document.querySelectorAll('button')].slice(1).forEach((element) => element.click()));
    await lab.expectCauses({ contested: 'timer' });
  });

  test("lodash's debounce is never credited to a call that a later one replaced", async ({ lab, page }) => {
    await lab.open();
    const play = (scene: string) =>
      page.evaluate((scene) => {
        const debounced = debounce((tag) => write(tag), 20);
        const click = (name: string) => button(name, () => debounced(`${scene} ${name}`)).click();
        if (scene === 'just in time') setTimeout(() => click('second'), 20);
        click('first');
        if (scene !== 'stalled') return;
        click('second');
        for (const start = Date.now(); Date.now() - start < 30;);
      }, scene);

    await play('alone');
    await lab.expectCauses({ 'alone first': 'timer < click first' });
    for (const scene of ['stalled', 'just in time']) {
      await play(scene);
      // On a slow machine the first call may have run out by then, so that the second begins a wait of its own.
      await lab.expectCauses({ [`${scene} second`]: expect.stringMatching(/^timer( < click second.*)?$/) });
    }
  });

  test("a response that pushes lodash's debounce back takes it from the click", async ({ lab, page }) => {
    await lab.open();
    await page.evaluate(() => {
      const debounced = debounce((tag) => write(tag), 300);
      button('Go', () => (debounced('click'), fetch('/ok/a').then(() => debounced('response')))).click();
    });
    await lab.expectCauses({ response: expect.stringMatching(/^timer( < 200 .*)?$/) });
  });

  test('a click that a script makes has a cause, and gives the outer one back when it is over', async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      let clicks = 0;
      const inner = button('Inner', async () => {
        const n = ++clicks;
        write(`inner ${n}`);
        await null;
        write(`inner later ${n}`);
      });
      button('Outer', async () => {
        inner.click();
        write('outer');
        await null;
        write('outer later');
        await fetch('/ok/a');
        inner.click();
        await null;
        write('response');
      });
    });
    await lab.click('Outer');
    const response = '200 < GET /ok/a < click Outer';
    await lab.expectCauses({
      'inner 1': 'click Inner < click Outer',
      'inner later 1': 'click Inner < click Outer',
      outer: 'click Outer',
      'outer later': 'click Outer',
      'inner later 2': `click Inner < ${response}`,
      response,
    });
  });

  test('run gives its cause to the events and timers inside it, and lists the timers until they end', async ({
    lab,
    page,
  }) => {
    await lab.open();
    const timers = await page.evaluate(() => {
      const recorder = (window as any)[Symbol.for('stellar.recorder')];
      let id = 0;
      const go = button('Go', () => {
        setTimeout(() => write('soon'));
        id = window.setInterval(() => {}, 60_000);
      });
      recorder.causes.run(recorder.trigger('agent', 'act'), () => go.click());
      write('after');
      const caused = () =>
        recorder.causes
          .timers()
          .filter(({ cause }: any) => cause.seq)
          .map(({ delay }: any) => delay);
      const before = caused();
      clearInterval(id);
      return sleep(1).then(() => [before, caused()]);
    });
    expect(timers).toEqual([[0, 60_000], []]);
    await lab.expectCauses({ soon: 'timer < click Go < agent act', after: 'unknown' });
  });

  test('socket and server-sent messages are logged only when they cause something', async ({ lab, page }) => {
    const { server, port } = await lab.open();
    new WebSocketServer({ server }).on('connection', (socket) => {
      for (let n = 0; n < 500; n++) socket.send('{"type":"ping"}');
      socket.send('{"type":"login","token":"tide-pool-8841"}');
      socket.close();
    });
    await page.evaluate(() => {
      button('Go', () => {
        new WebSocket(`ws://${location.host}/live`).onmessage = async ({ data }) => {
          const { type, token } = await JSON.parse(data);
          if (type === 'login') write('socket', token);
        };
        new EventSource('/held/feed').addEventListener('price', () => setTimeout(() => write('feed')));
      });
    });
    await lab.click('Go');
    await lab.expectCauses({ socket: `message ws://localhost:${port}/live` });
    (await lab.held('feed')).setHeader('content-type', 'text/event-stream').write('event: price\ndata: 5\n\n');
    await lab.expectCauses({ feed: `timer < message http://localhost:${port}/held/feed (price)` });
    expect(await page.evaluate(() => story.triggers())).toHaveLength(3);
    expect(await page.evaluate(() => JSON.stringify(story.log().events))).not.toContain('tide-pool');
  });

  test('uncaught errors and unhandled rejections are logged once, with their causes', async ({ lab, page }) => {
    await lab.open();
    await page.evaluate(() => {
      const fail = (message: string) => {
        throw new RangeError(message);
      };
      button('Throw', () => fail('now'));
      button('Timer', () => setTimeout(() => fail('late')));
      button('Reject', async () => (await fetch('/fail'), fail('rejected')));
      button('Drop', () => fetch('/drop'));
      button('Chain', () => Promise.resolve().then(() => fail('chained')));
      button('Channel', () => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = async () => fail('unrelated');
        Object.assign(window, { send: () => port2.postMessage(0) });
      });
    });
    const errors = () => page.evaluate(() => story.triggers().filter((line) => line.startsWith('error')));
    const expected: unknown[] = [];
    for (const [name, error] of [
      ['Throw', 'error RangeError: now < click Throw'],
      ['Timer', 'error RangeError: late < timer < click Timer'],
      ['Reject', 'error RangeError: rejected < ?500 < GET /fail < click Reject'],
      ['Drop', 'error TypeError: Failed to fetch < 0 < GET /drop < click Drop'],
      ['Chain', expect.stringMatching(/^error RangeError: chained < \??click Chain$/)],
    ] as const) {
      await lab.click(name);
      expected.push(error);
      await expect.poll(errors).toEqual(expected);
    }
    await lab.click('Channel');
    await page.evaluate(() => (window as any).scheduler.postTask(() => {}, { priority: 'background' }));
    await page.evaluate('send()');
    await expect.poll(errors).toEqual([...expected, 'error RangeError: unrelated']);
  });
});
