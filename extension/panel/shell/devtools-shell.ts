import browser from 'webextension-polyfill';
import { builtScripts } from '../../built-script.ts';
import { openSaveWindow } from './save-window.ts';
import type { ElementsShell, Shell } from './shell.ts';
import { connectToWorker } from './worker-link.ts';

/** Long enough for the browser to have read a download's data. */
const DOWNLOAD_KEPT_MS = 60_000;

export const devtoolsShell: Shell = {
  connect: connectToWorker,
  // The callback forms, because Chrome's own `browser` object and the polyfill resolve these differently.
  evaluate: (expression, frameURL) =>
    new Promise((resolve, reject) =>
      chrome.devtools.inspectedWindow.eval(expression, frameURL ? { frameURL } : {}, (result, failure) =>
        failure ? reject(new Error(failure.value || failure.description)) : resolve(result),
      ),
    ),
  inspectingScript: async () => (await fetch(`/${builtScripts('inspect')[0]}`)).text(),
  openSource: (url, line) =>
    new Promise((resolve) =>
      chrome.devtools.panels.openResource(url, line - 1, (outcome?: { isError?: boolean }) =>
        resolve(!outcome?.isError),
      ),
    ),
  reloadPage: () => void browser.devtools.inspectedWindow.reload({}),
  copy,
  download(fileName, text) {
    const href = URL.createObjectURL(
      new Blob([text], { type: fileName.endsWith('.json') ? 'application/json' : 'application/octet-stream' }),
    );
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_KEPT_MS);
  },
  saveSnapshot: openSaveWindow,
  settings: localStorage,
};

export const elementsShell: ElementsShell = {
  evaluate: devtoolsShell.evaluate,
  async subframeUrls() {
    const frames = await chrome.webNavigation.getAllFrames({ tabId: chrome.devtools.inspectedWindow.tabId });
    return (frames ?? []).filter(({ frameId }) => frameId !== 0).map(({ url }) => url);
  },
  onSelectionChanged: (listener) => chrome.devtools.panels.elements.onSelectionChanged.addListener(listener),
};

/** Gives the document the theme of DevTools, which `prefers-color-scheme` does not reflect. */
export function followTheme(): void {
  const apply = (name: string): void => {
    document.documentElement.dataset['theme'] = name === 'dark' ? 'dark' : 'light';
  };
  apply(browser.devtools.panels.themeName);
  chrome.devtools.panels.setThemeChangeHandler?.(apply);
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Some versions of DevTools deny a panel the clipboard API, and allow only the older command.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    if (!copied) throw new Error('The browser refused the clipboard. Click in the panel, then try again.');
  }
}
