import type { Page, Request, Route } from '@playwright/test';
import { isLoopbackOrigin } from '../core/protocol/origin.ts';
import { isOwnFile } from '../core/replay/own-files.ts';
import type { Script, Venue } from '../core/replay/script.ts';
import { askPage, inject } from './inject.ts';

/** An empty page of the app's origin, from which its storage is set. No server is asked for it. */
const ANTEROOM = '/__stellar_replay__';
/** The app's own code names these, and a recording cannot. */
const CODE = ['script', 'stylesheet', 'font', 'manifest'];

const guards = new WeakMap<Page, (route: Route) => Promise<void>>();

/** The page answers its own requests. This holds back what it cannot: a worker's or a frame's, and all that would leave the origin. */
function mayPass(request: Request, origin: string, isLive: boolean): boolean {
  const url = new URL(request.url());
  const isOwn = url.origin === origin;
  if (request.isNavigationRequest())
    return isOwn ? isLive || request.method() === 'GET' : isLive && !!request.frame().parentFrame();
  if (isLive || CODE.includes(request.resourceType())) return true;
  const isData = /^(fetch|xhr|eventsource|ping|other)$/.test(request.resourceType());
  return isOwn && (!isData || isOwnFile(request.method(), url.pathname));
}

/** With no `baseURL`, Playwright's own is used. Failing that, the recorded origin, if it is this machine's. */
async function enterAnteroom(page: Page, baseURL: string | undefined, recorded: string): Promise<void> {
  if (baseURL !== undefined) return void (await page.goto(new URL(ANTEROOM, baseURL).href));
  try {
    await page.goto(ANTEROOM);
  } catch (error) {
    if (!/invalid url/i.test(String(error))) throw error;
    if (!isLoopbackOrigin(recorded))
      throw new Error(
        `This recording was made on ${recorded}. A file does not get to choose where a test goes: pass baseURL, or set it in playwright.config.`,
        { cause: error },
      );
    await page.goto(recorded + ANTEROOM);
  }
}

export function pageVenue(page: Page, baseURL: string | undefined, note: (text: string) => void): Venue {
  const prefix = baseURL === undefined ? '' : new URL(baseURL).pathname.replace(/\/$/, '');
  let origin = '';
  let current: Script;

  async function guard(route: Route): Promise<void> {
    const request = route.request();
    const url = new URL(request.url());
    if (url.pathname === ANTEROOM)
      return route.fulfill({ contentType: 'text/html', body: '<!doctype html><link rel="icon" href="data:,">' });
    if (!origin || mayPass(request, origin, current.network === 'live')) return route.fallback();
    if (!/^(image|media)$/.test(request.resourceType()))
      note(`${request.method()} ${url.origin}${url.pathname} was kept from its server.`);
    return route.abort('aborted');
  }

  return {
    async open(script) {
      current = script;
      const earlier = guards.get(page);
      if (earlier !== guard) {
        guards.set(page, guard);
        await Promise.all([inject(page), page.route('**/*', guard), earlier && page.unroute('**/*', earlier)]);
      }
      await enterAnteroom(page, baseURL, script.tape.origin);
      origin = new URL(page.url()).origin;
      await askPage(page, 'prepare', script);
      const { address } = script.tape;
      const isUnderPrefix = address.startsWith(prefix) && /^([/?#]|$)/.test(address.slice(prefix.length));
      await page.goto(origin + (isUnderPrefix ? '' : prefix) + address, { waitUntil: 'commit' });
    },
    async result(linger) {
      const performance = await askPage(page, 'result', { id: current.id, linger });
      if (performance) return performance;
      throw new Error(
        `The page left the replay: it is now at ${page.url()}. Check that ${origin} serves the app, with no redirect to another origin.`,
      );
    },
    end: () => askPage(page, 'end'),
  };
}
