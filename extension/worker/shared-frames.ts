import type { SharedFrame } from '../../core/protocol/hub.ts';
import type { PageStatus } from '../../core/protocol/page.ts';
import { tabName } from '../../core/protocol/tab-name.ts';
import { routes, type Frame } from './routes.ts';
import { profileId, settingsOf } from './settings.ts';

export function isShared(frame: Frame): boolean {
  return settingsOf(frame.origin).shared;
}

/** What agents call the frame's tab. */
export function nameOf(frame: Frame): string {
  return tabName(`${frame.tabId} ${profileId()}`);
}

/** All that the host learns of this browser. It holds nothing of a frame's tab or parent, which may be unshared. */
export function sharedFrames(): SharedFrame[] {
  return [...routes.frames]
    .filter((frame) => isShared(frame) && (frame.page || frame.foreignProtocol !== undefined))
    .map((frame) => {
      const { frameId, origin, page, foreignProtocol, usedAt } = frame;
      return { tab: nameOf(frame), frameId, origin, page, foreignProtocol, usedAt };
    });
}

export function sharedFrameAt(tab: string, frameId: number): { frame: Frame; page: PageStatus } {
  const found = [...routes.frames].find((frame) => frame.frameId === frameId && nameOf(frame) === tab);
  if (!found?.page || !isShared(found))
    throw new Error('That page is no longer there. Call stellar_describe to see what is open now.');
  return { frame: found, page: found.page };
}
