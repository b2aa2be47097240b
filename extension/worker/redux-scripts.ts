import { isLoopbackOrigin } from '../../core/protocol/origin.ts';
import { builtScript } from './built-script.ts';
import { chosenOrigins, loadSettings, settingsOf } from './settings.ts';

let registering = Promise.resolve();

/** A pattern with no port would match every port of the host. */
function patternOf(origin: string): string {
  const { protocol, hostname, port } = new URL(origin);
  return `${protocol}//${hostname}:${port || (protocol === 'https:' ? 443 : 80)}/*`;
}

async function register(): Promise<void> {
  await loadSettings();
  const exceptions = chosenOrigins().filter((origin) => settingsOf(origin).redux !== isLoopbackOrigin(origin));
  const matches = (on: boolean): string[] =>
    exceptions.filter((origin) => settingsOf(origin).redux === on).map(patternOf);
  const early = { runAt: 'document_start', allFrames: true } as const;
  const scripts: chrome.scripting.RegisteredContentScript[] = [
    { id: 'redux-on', js: builtScript('page-world/redux'), matches: matches(true), world: 'MAIN', ...early },
    { id: 'redux-off', js: builtScript('content/redux-off'), matches: matches(false), ...early },
  ];
  await chrome.scripting.unregisterContentScripts();
  await chrome.scripting.registerContentScripts(scripts.filter((script) => script.matches?.length));
}

/** The manifest runs the Redux script on loopback origins. This registers the person's exceptions to that. */
export function registerReduxScripts(): Promise<void> {
  return (registering = registering.then(register, register));
}
