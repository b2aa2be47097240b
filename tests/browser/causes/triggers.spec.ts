import { expect, test, withAndWithoutZone } from './lab.ts';

withAndWithoutZone(() => {
  test('a click is named after the control that was hit, never after a value or anything private', async ({
    lab,
    page,
  }) => {
    await lab.open({
      body: `<button><i aria-hidden="true">+</i> <b id="a">Add</b> to cart</button>
        <p data-stellar-label="Checkout"><button id="b">Pay 12.50</button></p>
        <button id="c" aria-label="Close">x</button>
        <h2 id="title">Filters</h2><button id="d" aria-labelledby="title">v</button>
        <label>Notes <textarea id="e">dear diary</textarea></label>
        <input id="f" placeholder="Search" value="dear diary">
        <div data-stellar-private><button id="g" data-stellar-label="dear diary">dear diary</button></div>
        <div role="button"><span id="h">Patient</span> <span data-stellar-private>dear diary</span></div>
        <label><input type="checkbox"><span id="i">Subscribe</span></label>
        <fancy-button><template shadowrootmode="open"><button id="j"><slot></slot>!</button></template>Like</fancy-button>`,
    });
    await page.evaluate(() => document.addEventListener('change', () => write('checked')));
    for (const id of 'abcdefghij') await page.click(`#${id}`);
    expect(await page.evaluate(() => story.triggers())).toEqual(
      [
        'Add to cart',
        'Checkout',
        'Close',
        'Filters',
        'Notes',
        'Search',
        '[private]',
        'Patient',
        'Subscribe',
        'Like!',
      ].map((label) => `click ${label}`),
    );
    await lab.expectCauses({ checked: 'click Subscribe' });
  });

  test('typing is one trigger a burst, and only keys that give commands are named', async ({ lab, page }) => {
    await lab.open({
      body: '<input aria-label="City"><input aria-label="Street"><select aria-label="Size"><option>S<option>L</select>',
    });
    await page.evaluate(() => {
      addEventListener('keyup', ({ key }) => key !== 'Tab' && write(`key ${key}`));
      addEventListener('change', ({ target }: any) => write(`change ${target.value}`));
    });
    await page.getByLabel('City').pressSequentially('zq');
    await page.keyboard.press('Tab');
    await page.keyboard.type('x');
    await page.keyboard.press('Escape');
    await page.getByLabel('Size').selectOption('L');
    await page.getByLabel('Street').blur();
    await page.keyboard.press('j');
    await lab.expectCauses({
      'key z': 'input City',
      'key q': 'input City',
      'change zq': 'input City',
      'key x': 'input Street',
      'key Escape': 'key Escape',
      'change L': 'input Size',
      'key j': 'key j',
    });
    const triggers = await page.evaluate(() => story.triggers());
    expect(triggers.filter((line) => line.startsWith('key'))).toEqual(['key Escape', 'key j']);
    expect(triggers.filter((line) => line === 'input City')).toHaveLength(1);
  });

  test('a submit follows from its button, in a shadow root too', async ({ lab, page }) => {
    await lab.open({
      body: '<div><template shadowrootmode="open"><form aria-label="Order"><input aria-label="Code"><button>Send</button></form></template></div>',
    });
    await page
      .locator('form')
      .evaluate((form) => form.addEventListener('submit', (event) => (event.preventDefault(), write('sent'))));
    await lab.click('Send');
    await lab.expectCauses({ sent: 'submit Order < click Send' });
  });

  test('navigations are logged once each, and cause what their listeners do', async ({ lab, page }) => {
    await lab.open({
      body: '<a href="/two#part">Part</a>',
      head: '<script>onpopstate = () => write("pop " + location.pathname)</script>',
    });
    await page.evaluate(() => {
      addEventListener('hashchange', () => write('hash'));
      button('Go', () => {
        history.pushState(null, '', '/one?token=tide-pool-8841');
        history.replaceState({ scroll: 1 }, '');
        history.pushState(null, '', '/two');
        write('pushed');
      });
    });
    await lab.click('Go');
    await page.click('a');
    await lab.expectCauses({ pushed: 'click Go', hash: expect.stringMatching(/^navigation \/two#part/) });
    await page.evaluate(() => history.go(-3));
    await lab.expectCauses({ 'pop /': 'navigation /' });
    const navigations = await page.evaluate(() => story.triggers().filter((line) => line.startsWith('navigation')));
    expect(navigations).toEqual([
      expect.stringMatching(/^navigation \/one\?token=(?!tide).* < click Go$/),
      'navigation /two < click Go',
      expect.stringMatching(/^navigation \/two#part/),
      'navigation /',
    ]);
  });

  for (const [name, body] of Object.entries({
    'what secret and private fields hold is redacted under any key, and an ordinary field is not':
      '<input name="apiKey"><input autocomplete="one-time-code"><p data-stellar-private><input></p><input name="city">',
    'a field that only its label calls secret is redacted under any key, and one whose hint names a secret is not': `
      <label>API key <input></label><input aria-label="Card number"><input placeholder="Security code">
      <input placeholder="Search for a recipe, such as oat cookie">`,
  })) {
    test(name, async ({ lab, page }) => {
      await lab.open({ body });
      await page.evaluate(() => addEventListener('input', ({ target }: any) => write('typed', target.value)));
      for (const [at, value] of ['otter-1', 'otter-2', 'otter-3', 'Lisbon'].entries())
        await page.locator('input').nth(at).fill(value);
      const logged = await page.evaluate(() => JSON.stringify(story.log().events));
      expect(logged).toContain('Lisbon');
      expect(logged).not.toContain('otter');
    });
  }

  test('a password field that is revealed, typed in and clicked never has its value recorded', async ({
    lab,
    page,
  }) => {
    await lab.open({ body: '<input type="password">' });
    await page.evaluate(() => {
      const field = document.querySelector('input')!;
      button('Show', () => (field.type = 'text'));
      for (const type of ['input', 'click', 'keydown']) field.addEventListener(type, () => write(type, field.value));
    });
    await lab.click('Show');
    await page.locator('input').pressSequentially('qz-otter-lamp');
    await page.locator('input').click();
    await lab.expectCauses({ input: 'input input', click: 'click input' });
    expect(await page.evaluate(() => JSON.stringify(story.log().events))).not.toMatch(/qz-|otter/);
  });
});
