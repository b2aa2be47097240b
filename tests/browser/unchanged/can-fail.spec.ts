import { expect, test } from '../../support/test.ts';
import { differences } from './differences.ts';
import { heldApi } from './held-api.ts';
import { walk } from './journey.ts';

/** Mistakes that a tool like Stellar could make, by the aspect in which each must show. */
const MISTAKES = {
  // Reads the state inside the app's autorun, which then depends on all of it and posts again.
  requests: () => {
    const connectStore = (_: string, store: any) => store.subscribe(() => JSON.stringify(store.getState()));
    Object.assign(window, { impostor: { connectStore } });
  },
  // Hands on the browser's promise a microtask late.
  effects: () => {
    const { whenDefined } = CustomElementRegistry.prototype;
    CustomElementRegistry.prototype.whenDefined = function (name) {
      return whenDefined.call(this, name).then((value) => value);
    };
  },
  dom: () => {
    addEventListener('click', ({ target }) => (target as Element).setAttribute('data-ref', 'e1'));
  },
  // Becomes the line that DevTools shows for the app's warning.
  console: () => {
    const { warn } = console;
    console.warn = (...args) => warn(...args);
  },
};

test('the comparison catches each kind of change to an app, and none where there is none', async ({
  serve,
  browser,
}) => {
  async function run(mistake = () => {}) {
    const api = heldApi();
    const page = await browser.newPage();
    await page.addInitScript(mistake);
    const { url } = await serve('unchanged/mobx.ts', { routes: api.routes });
    const steps = await walk({ page, api, url, seed: 1, controls: ['promises', 'complaints', 'price'] });
    await page.close();
    return steps;
  }
  const [bare, again, ...mistaken] = await Promise.all([run(), run(), ...Object.values(MISTAKES).map(run)]);

  expect(differences(bare, again)).toEqual([]);
  for (const [i, aspect] of Object.keys(MISTAKES).entries()) {
    expect(differences(bare, mistaken[i]!)).toContainEqual(expect.objectContaining({ aspect }));
  }
});
