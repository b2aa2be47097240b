import { test as base } from '@playwright/test';
import { buildPart } from '../../scripts/build/parts.ts';
import { createSandbox, type Sandbox } from '../../scripts/sandbox.ts';
import type { ServedApp } from '../../scripts/serve/serve-app.ts';
import { connectAgent, type Agent, type AgentOptions } from './agent.ts';
import { startDemo, type Demo } from './demo.ts';
import { serveFixture, type FixtureOptions } from './fixture-app.ts';
import { launchStellar, type StellarBrowser, type StellarOptions } from './stellar-browser.ts';

export { expect } from '@playwright/test';

/** Beside these, Playwright's own `page` is a tab with no extension, and needs no build. */
interface Fixtures {
  /** Bundles and serves `tests/fixtures/<entry>`. */
  serve(entry: string, options?: FixtureOptions): Promise<ServedApp>;
  /** The demo shop, served. */
  demo: Demo;
  /** The home folder that this test's browsers, hosts and agents share. */
  sandbox: Sandbox;
  /** Starts a browser with the extension. It may be called again, for another profile or the same one. */
  launch(options?: StellarOptions): Promise<StellarBrowser>;
  /** `launch()` with no options. */
  stellar: StellarBrowser;
  /** Starts one more `mcp` process with its client. */
  connect(options?: AgentOptions): Promise<Agent>;
  /** `connect()` with no options. */
  agent: Agent;
}

/** Lends `open` to a test, and afterwards closes whatever it gave. */
async function lend<Args extends unknown[], Thing extends { close(): Promise<void> }>(
  use: (open: (...args: Args) => Promise<Thing>) => Promise<void>,
  open: (...args: Args) => Promise<Thing>,
) {
  const opened: Thing[] = [];
  await use(async (...args) => {
    const thing = await open(...args);
    opened.push(thing);
    return thing;
  });
  await Promise.all(opened.map((thing) => thing.close()));
}

export const test = base.extend<Fixtures>({
  serve: ({}, use) => lend(use, serveFixture),
  demo: async ({}, use) => {
    const demo = await startDemo();
    await use(demo);
    await demo.close();
  },
  sandbox: async ({}, use) => {
    const sandbox = createSandbox();
    await use({ ...sandbox, cli: (...args) => buildPart('host').then(() => sandbox.cli(...args)) });
    sandbox.remove();
  },
  launch: async ({ sandbox, headless }, use) => {
    await buildPart('extension');
    await lend(use, (options) => launchStellar(sandbox, { headless, ...options }));
  },
  stellar: async ({ launch }, use) => use(await launch()),
  connect: async ({ sandbox }, use) => {
    await buildPart('host');
    await lend(use, (options) => connectAgent(sandbox, options));
  },
  agent: async ({ connect }, use) => use(await connect()),
});
