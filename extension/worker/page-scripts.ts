import { isLoopbackOrigin } from '../../core/protocol/origin.ts';
import { builtScripts, type ScriptName } from '../built-script.ts';
import { chosenOrigins, loadSettings, settingsOf } from './settings.ts';

let registering = Promise.resolve();

/** A pattern with no port would match every port of the host. */
function patternOf(origin: string): string {
  const { protocol, hostname, port } = new URL(origin);
  return `${protocol}//${hostname}:${port || (protocol === 'https:' ? 443 : 80)}/*`;
}

/** What must run in an origin's pages, in order, beside the page script that the manifest gives loopback origins. */
function scriptsFor(origin: string): ScriptName[] {
  const { redux, find, operate } = settingsOf(origin);
  const names: ScriptName[] = [];
  if (!isLoopbackOrigin(origin)) {
    if (!redux && !find && !operate) return [];
    names.push('page');
  }
  if (!redux) names.push('redux-off');
  if (!find) names.push('find-off');
  if (operate) names.push('operate');
  return names;
}

async function register(): Promise<void> {
  await loadSettings();
  const scripts = chosenOrigins().map((origin): chrome.scripting.RegisteredContentScript => ({
    id: origin,
    js: builtScripts(...scriptsFor(origin)),
    matches: [patternOf(origin)],
    world: 'MAIN',
    runAt: 'document_start',
    allFrames: true,
  }));
  await chrome.scripting.unregisterContentScripts();
  await chrome.scripting.registerContentScripts(scripts.filter(({ js }) => js?.length));
}

/** Makes the pages that load from now on follow the person's switches. */
export function registerPageScripts(): Promise<void> {
  return (registering = registering.then(register, register));
}

/** Makes the pages of an origin that are open now follow "Let agents operate". It does not wait for a paused one. */
export async function switchOperatingIn(origin: string): Promise<void> {
  const files = settingsOf(origin).operate ? builtScripts('operate-off', 'operate') : builtScripts('operate-off');
  for (const { id: tabId } of await chrome.tabs.query({ discarded: false })) {
    if (tabId === undefined) continue;
    const frames = (await chrome.webNavigation.getAllFrames({ tabId }).catch(() => null)) ?? [];
    // By document, since a frame may have moved on to another origin by the time that the script arrives.
    const documentIds = frames.filter(({ url }) => url.startsWith(`${origin}/`)).map(({ documentId }) => documentId);
    if (!documentIds.length) continue;
    chrome.scripting.executeScript({ target: { tabId, documentIds }, files, world: 'MAIN' }).catch(() => undefined);
  }
}
