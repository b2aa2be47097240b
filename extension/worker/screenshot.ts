import browser from 'webextension-polyfill';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import { crop, type Rectangle } from './crop.ts';
import type { Frame } from './routes.ts';
import { settingsOf } from './settings.ts';

/** Chrome allows two captures a second. */
const CAPTURE_GAP_MS = 550;
const CAPTURE_LIMIT_MS = 10_000;

const NOT_ALLOWED =
  'Screenshots are off, since pixels cannot be sanitized. The app can allow them with ' +
  'withAgentControl({ screenshots: true }), or the person can in the Stellar tab of DevTools.';
const UNSHARED = 'This tab also shows a frame whose origin is not shared with agents, so it cannot be pictured.';
const BEHIND =
  'That tab is not in front in its window, and only the front tab can be pictured. Ask the person to select it.';
const MOVED = 'The tab changed while it was being pictured. Call again.';

let queue: Promise<unknown> = Promise.resolve();

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Throws unless all that the tab shows may be seen. Gives its window, and a text that changes if its documents do. */
async function inspect({ tabId, frameId, origin }: Frame): Promise<{ windowId: number; documents: string }> {
  const [tab, all] = await Promise.all([browser.tabs.get(tabId), chrome.webNavigation.getAllFrames({ tabId })]);
  const shown = (all ?? []).filter(({ documentLifecycle }) => documentLifecycle === 'active');
  for (const frame of shown) {
    // A subframe with no address of its own shows what its parent, which is checked too, put there.
    const inherits = frame.frameId !== 0 && /^(about:|data:|$)/.test(frame.url);
    const its = inherits ? origin : new URL(frame.url).origin;
    if (!settingsOf(its).shared) throw new Error(UNSHARED);
    if (frame.frameId === frameId && its !== origin) throw new Error(MOVED);
  }
  if (!shown.some((frame) => frame.frameId === frameId)) throw new Error(MOVED);
  if (!tab.active || tab.windowId === undefined) throw new Error(BEHIND);
  return {
    windowId: tab.windowId,
    documents: shown
      .map(({ documentId }) => documentId)
      .sort()
      .join(),
  };
}

/** The browser pictures whichever tab is in front, so the picture counts only if nothing moved meanwhile. */
async function capture(frame: Frame): Promise<string> {
  let switched = false;
  const onSwitch = (): void => void (switched = true);
  browser.tabs.onActivated.addListener(onSwitch);
  try {
    const before = await inspect(frame);
    const picture = await Promise.race([
      browser.tabs.captureVisibleTab(before.windowId, { format: 'png' }),
      sleep(CAPTURE_LIMIT_MS),
    ]);
    if (!picture) throw new Error('The browser is not drawing that window. Ask the person to bring it into view.');
    if (JSON.stringify(await inspect(frame)) !== JSON.stringify(before) || switched) throw new Error(MOVED);
    return picture;
  } finally {
    browser.tabs.onActivated.removeListener(onSwitch);
  }
}

async function rectangleOf(frame: Frame, target: string): Promise<Rectangle> {
  if (!frame.page?.tools.includes('stellar_rect'))
    throw new Error(
      '"target" needs withAgentControl() in the app, or "Let agents operate". Leave it out to picture the whole tab.',
    );
  const { text, isError } = await frame.ask('tool', { name: 'stellar_rect', args: { target }, maxChars: 4_000 });
  if (isError) throw new Error(text);
  return JSON.parse(text) as Rectangle;
}

/** Answers `stellar_screenshot`. */
export async function screenshot(frame: Frame, { args }: ToolCall): Promise<ToolReply> {
  if (!frame.page?.features.includes('screenshots') && !settingsOf(frame.origin).screenshots)
    throw new Error(NOT_ALLOWED);
  // Finding a target scrolls the page, which a call that will be refused should not do.
  await inspect(frame);
  const turn = queue.then(async () => {
    const area = typeof args['target'] === 'string' ? await rectangleOf(frame, args['target']) : undefined;
    return { area, picture: await capture(frame) };
  });
  queue = Promise.race([turn.catch(() => undefined), sleep(CAPTURE_LIMIT_MS)]).then(() => sleep(CAPTURE_GAP_MS));
  const { area, picture } = await turn;
  const { base64, width, height } = await crop(picture, area);
  return {
    text: `${area ? 'The target' : 'The visible part of the tab'}, ${width}×${height} pixels. It is not sanitized.`,
    image: { base64, mimeType: 'image/png' },
  };
}
