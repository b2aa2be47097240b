import { expect, test, withAndWithoutZone } from './lab.ts';

withAndWithoutZone(() => {
  test('five requests answered out of order, with late bodies, each produce their own change', async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      for (const n of [1, 2, 3, 4, 5])
        button(`B${n}`, async () => {
          const response = await fetch(`/held/${n}`);
          write(`head ${n}`);
          await response.json();
          write(`body ${n}`);
        });
    });
    for (const n of [1, 2, 3, 4, 5]) await lab.click(`B${n}`);
    for (const [part, order] of [
      ['head', [4, 2, 5, 1, 3]],
      ['body', [3, 5, 1, 2, 4]],
    ] as const) {
      for (const n of order) (await lab.held(`${n}`))[part === 'head' ? 'write' : 'end'](part === 'head' ? '[' : ']');
      await lab.expectCauses(
        Object.fromEntries(order.map((n) => [`${part} ${n}`, `200 < GET /held/${n} < click B${n}`])),
      );
    }
  });

  test('a 500 and a dropped connection cause the error that they set', async ({ lab, page }) => {
    await lab.open();
    await page.evaluate(() => {
      button('Go', () => {
        fetch('/fail').then(() => write('500'));
        fetch('/drop').catch(() => write('dropped'));
        const xhr = new XMLHttpRequest();
        xhr.onerror = () => write('dropped xhr');
        xhr.open('PUT', '/drop');
        xhr.send();
      });
    });
    await lab.click('Go');
    await lab.expectCauses({
      500: '500 < GET /fail < click Go',
      dropped: '0 < GET /drop < click Go',
      'dropped xhr': '0 < PUT /drop < click Go',
    });
  });

  test('a response initiates the request that awaited it, however long the chain of awaits', async ({ lab, page }) => {
    await lab.open();
    await page.evaluate(() => {
      button('Go', async () => {
        await (await fetch('/ok/a')).json();
        for (let turn = 0; turn < 300; turn++) {
          await Promise.resolve();
          if (turn % 10 === 0) write(`turn ${turn}`);
        }
        await fetch('/ok/b');
        await sleep(1);
        write('b');
      });
    });
    await lab.click('Go');
    await lab.expectCauses({
      'turn 290': '200 < GET /ok/a < click Go',
      b: 'timer < 200 < GET /ok/b < 200 < GET /ok/a < click Go',
    });
  });

  test('what waits on several or shared promises follows from the response that let it go on', async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      let shared: Promise<unknown>;
      button('All', () =>
        Promise.all([(shared = fetch('/held/slow')), fetch('/ok/quick').then(() => write('quick'))]).then(() =>
          write('all'),
        ),
      );
      button('Early', () => shared.then(() => write('early')));
      button('Late', () => shared.then(() => write('late')));
    });
    await lab.click('All');
    await lab.click('Early');
    await lab.expectCauses({ quick: '200 < GET /ok/quick < click All' });
    (await lab.held('slow')).end();
    await lab.expectCauses({ all: '200 < GET /held/slow < click All', early: '200 < GET /held/slow < click All' });
    await lab.click('Late');
    await lab.expectCauses({ late: 'click Late' });
  });

  test('two settlements and a click in one task keep their own continuations, in their own order', async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      const controller = new AbortController();
      const follow = async (name: string) => {
        for (const turn of [1, 2, 3]) await Promise.resolve().then(() => write(`${name}${turn}`));
      };
      for (const name of ['a', 'b']) fetch(`/held/${name}`, controller).catch(() => follow(name));
      button('Cancel', () => (controller.abort(), follow('c')));
    });
    await lab.click('Cancel');
    const causes = { a: 'aborted < GET /held/a', b: 'aborted < GET /held/b', c: 'click Cancel' };
    await lab.expectCauses(
      Object.fromEntries(
        Object.entries(causes).flatMap(([name, cause]) => [1, 2, 3].map((turn) => [name + turn, cause])),
      ),
    );
    const order = Object.keys(await page.evaluate(() => story.causes()));
    expect(order.filter((tag) => tag[0] !== 'c')).toEqual(['a1', 'b1', 'a2', 'b2', 'a3', 'b3']);
  });

  test('every way to read a body leads back to its response', async ({ lab, page }) => {
    await lab.open();
    const ways = await page.evaluate(() => {
      const drain = async (reader: ReadableStreamDefaultReader) => {
        while (!(await reader.read()).done);
      };
      const ways: Record<string, (response: Response) => Promise<unknown>> = {
        text: (response) => response.text(),
        bytes: (response) => response.arrayBuffer(),
        clone: (response) => response.clone().json(),
        cloned: (response) => (response.clone(), drain(response.body!.getReader())),
        reader: (response) => drain(response.body!.getReader()),
        decoded: (response) => drain(response.body!.pipeThrough(new TextDecoderStream()).getReader()),
        tee: (response) => drain(response.body!.tee()[1].getReader()),
        async iterated(response) {
          for await (const chunk of response.body as any) void chunk;
        },
      };
      for (const [name, read] of Object.entries(ways)) {
        const head = (response: Response) => (write(`head ${name}`), response);
        button(name, () =>
          fetch(`/held/${name}`)
            .then(head)
            .then(read)
            .then(() => write(name)),
        );
      }
      return Object.keys(ways);
    });
    for (const name of ways) {
      await lab.click(name);
      (await lab.held(name)).setHeader('content-type', 'application/json').write('{"way":');
      await lab.expectCauses({ [`head ${name}`]: expect.any(String) });
      (await lab.held(name)).end(`"${name}"}`);
    }
    await lab.expectCauses(Object.fromEntries(ways.map((name) => [name, `200 < GET /held/${name} < click ${name}`])));
    const bodies = await page.evaluate(() => story.exchanges().map(({ responseBody }) => responseBody?.value));
    expect(bodies).toEqual(ways.map((way) => ({ way })));
  });

  test('an XHR listener follows from the response, even one that was added before any of ours', async ({
    lab,
    page,
  }) => {
    await lab.open();
    await page.evaluate(() => {
      button('Go', () => {
        const xhr = new XMLHttpRequest();
        xhr.onreadystatechange = () => xhr.readyState === 4 && Promise.resolve().then(() => write('done'));
        xhr.open('GET', '/ok/a');
        xhr.send();
        write('sent');
      });
    });
    await lab.click('Go');
    await lab.expectCauses({ sent: 'click Go', done: '200 < GET /ok/a < click Go' });
  });
});
