import { expect, test, withAndWithoutZone } from './lab.ts';

declare const app: any;
declare const scopedDispatcher: any;

const entry = 'angular.ts';

withAndWithoutZone(() => {
  for (const backend of ['xhr', 'fetch']) {
    test(`HttpClient on ${backend}: typing, failures and queues keep their causes`, async ({ lab, page }) => {
      await lab.open({ entry, search: `?${backend}` });
      await page.getByLabel('Search').pressSequentially('ab');
      await lab.held('ab');
      await page.keyboard.type('c');
      (await lab.held('abc')).end('{}');
      await lab.expectCauses({ '/held/abc': '200 < GET /held/abc < timer < input Search' });
      const cancelled = await page.evaluate(() => story.exchanges().slice(-2));
      expect(cancelled.map(({ response }) => response!.aborted)).toEqual([true, undefined]);

      await page.evaluate(() => button('Pick', () => app.path.set('/ok/moon')).click());
      await lab.expectCauses({ 'resource moon': '200 < GET /ok/moon < click Pick' });

      await page.evaluate(() => {
        button('Break', () => ['/fail', '/drop'].forEach((path) => app.store.get(path)));
        for (const n of [1, 2, 3]) button(`Save ${n}`, () => app.store.queue(`/held/${n}`));
      });
      for (const name of ['Break', 'Save 1', 'Save 2', 'Save 3']) await lab.click(name);
      await lab.expectCauses({ '/fail': '500 < GET /fail < click Break', '/drop': '0 < GET /drop < click Break' });
      for (const n of [1, 2, 3]) {
        (await lab.held(`${n}`)).end('{}');
        await lab.expectCauses({
          [`start /held/${n}`]: `click Save ${n}`,
          [`/held/${n}`]: `200 < GET /held/${n} < click Save ${n}`,
        });
      }
    });
  }

  test('of the jobs that one click queued, each follows from the end of the one before', async ({ lab, page }) => {
    await lab.open({ entry });
    await page.evaluate(() => button('All', () => app.store.getEach(['/ok/1', '/ok/2', '/ok/3'])).click());
    await lab.expectCauses({ '/ok/3': '200 < GET /ok/3 < 200 < GET /ok/2 < 200 < GET /ok/1 < click All' });
  });

  test('an operator that two clicks feed credits the click whose value it lets through', async ({ lab, page }) => {
    await lab.open({ entry });
    await page.evaluate(() => {
      const operators = ['debounce', 'audit', 'throttle', 'delay', 'exhaust', 'inTurn', 'asap'];
      for (const name of ['One', 'Two']) {
        button(name, () => operators.forEach((operator) => app.store[operator](name))).click();
        // The second click must come measurably later, or debounceTime has no need to set its timer again.
        for (const start = Date.now(); Date.now() - start < 10;);
      }
    });
    await lab.expectCauses({
      'debounce Two': 'timer < click Two',
      'audit Two': 'timer < click Two',
      'throttle Two': 'timer < click Two',
      'delay 0': 'timer < click One',
      'delay 1': 'timer < click Two',
      'exhaust same': 'timer < click One',
      'inTurn 0': 'timer < click One',
      'inTurn 1': 'timer < click Two',
      'asap One': 'click One',
      'asap Two': 'click Two',
    });
  });

  test('an effect follows from the write that made it stale, not from whoever asked for change detection', async ({
    lab,
    page,
  }) => {
    await lab.open({ entry });
    const together = (writes: string[]) =>
      page.evaluate((writes) => {
        for (const [name, value] of writes) button(name! + value, () => app[name!].set(value)).click();
      }, writes);
    await together(['a1']);
    await lab.expectCauses({ 'follow 1': 'click a1' });
    await together(['a2', 'b3', 'a4']);
    await lab.expectCauses({ 'follow 4': 'click a4', 'observed 3': 'click b3' });
    await together(['c5']);
    await lab.expectCauses({ 'effect 35': 'click c5' });
    await together(['b6', 'c7']);
    await lab.expectCauses({ 'observed 6': 'click b6', 'effect 67': '?click c7' });

    await page.evaluate(() => {
      button('Other', () => app.a.set('8')).click();
      app.b.set('9');
      button('Reveal', () => app.shown.set(true)).click();
    });
    await lab.expectCauses({ 'follow 8': 'click Other', 'observed 9': 'unknown', child: 'unknown' });
  });

  test('NgRx events show the click behind them, through the queue and scoped dispatchers', async ({ lab, page }) => {
    await lab.open({ entry });
    await lab.click('Dispatch');
    const first = 'ngrx-event [Lab] First < click Dispatch';
    await lab.expectCauses({
      'reduced [Lab] First': first,
      'reduced [Lab] Second': `ngrx-event [Lab] Second < ${first}`,
      'handled [Lab] Second': `ngrx-event [Lab] Second < ${first}`,
      'handled [Lab] Third': `ngrx-event [Lab] Third < ${first}`,
    });
    const logged = await page.evaluate(() => JSON.stringify(story.log().events));
    expect(logged).toContain('"n":1');
    expect(logged).not.toContain('tide-pool');

    await lab.click('Show');
    await lab.expectCauses({ child: expect.stringMatching(/^(timer < )?click Show$/) });
    await page.evaluate(() => {
      for (const scope of ['self', 'parent'])
        button(scope, () => scopedDispatcher.dispatch(app.scoped(), { scope })).click();
    });
    expect(await page.evaluate(() => story.triggers().filter((line) => line.includes('Scoped')))).toEqual([
      'ngrx-event [Lab] Scoped < click self',
      'ngrx-event [Lab] Scoped < click parent',
    ]);
  });

  test("an error that Angular's ErrorHandler takes is logged with its cause", async ({ lab, page }) => {
    await lab.open({ entry });
    const shown = page.waitForEvent('console', (message) => message.text().includes('listener'));
    await lab.click('Fail');
    await shown;
    expect(await page.evaluate(() => story.triggers())).toEqual([
      'click Fail',
      'error RangeError: listener < click Fail',
    ]);
  });
});
