import { expect, type Lab, test, withAndWithoutZone } from './lab.ts';

const sendScript = async (lab: Lab, name: string, text = '') =>
  (await lab.held(name)).writeHead(200, { 'content-type': 'text/javascript' }).end(text);

withAndWithoutZone(() => {
  test("what the app does as it starts follows from the page's load, and what a console does not", async ({
    lab,
    page,
  }) => {
    await lab.open({ entry: 'starting.ts' });
    await sendScript(lab, 'first.js');
    await lab.expectCauses({
      script: 'page load',
      timer: 'timer < page load',
      settings: '200 < GET /ok/settings < page load',
      loaded: 'page load',
      'first chunk': 'page load',
    });
    await page.evaluate(() => write('console'));
    await lab.expectCauses({ console: 'unknown' });
  });

  test('what waited for an import() probably follows from the click that asked, and not from a later one', async ({
    lab,
  }) => {
    await lab.open({ entry: 'starting.ts' });
    await lab.click('Lazy');
    await lab.click('Other');
    await sendScript(lab, 'lazy.js');
    await lab.expectCauses({ 'lazy chunk': '?click Lazy' });
  });

  test("other windows' and channels' messages are roots, with sanitized payloads", async ({ lab, page }) => {
    const { url } = await lab.open();
    await page.evaluate(() => {
      const sent = { accessToken: 'tide-pool-8841', team: 'North' };
      new BroadcastChannel('session').onmessage = () => write('broadcast');
      addEventListener('message', () => write('frame'));
      addEventListener('offline', () => write('offline'));
      button('Go', () => {
        new BroadcastChannel('session').postMessage(sent);
        document.body.appendChild(document.createElement('iframe')).srcdoc = '<script>parent.postMessage(1)</script>';
      });
    });
    await lab.click('Go');
    await page.context().setOffline(true);
    await lab.expectCauses({
      broadcast: 'message channel session',
      frame: `message ${url}`,
      offline: 'message browser (offline)',
    });
    const logged = await page.evaluate(() => JSON.stringify(story.log().events));
    expect(logged).toContain('North');
    expect(logged).not.toContain('tide-pool');
  });
});
