import type { SharedFrame } from '../../core/protocol/hub.ts';
import type { PageStatus } from '../../core/protocol/page.ts';
import { tabName } from '../../core/protocol/tab-name.ts';
import { routes, type Frame } from './routes.ts';
import { profileId, settingsOf } from './settings.ts';

export function isShared(frame: Frame): boolean {
  return settingsOf(frame.origin).shared;
}

/** Whether a recorder runs there, be it one that cannot be spoken to. */
export function hasRecorder({ page, foreignProtocol }: Frame | SharedFrame): boolean {
  return !!page || foreignProtocol !== undefined;
}

/** What agents call the frame's tab. */
export function nameOf(frame: Frame): string {
  return tabName(`${frame.tabId} ${profileId()}`);
}

/** All that the host learns of this browser. It holds nothing of a frame's tab or parent, which may be unshared. */
export function sharedFrames(): SharedFrame[] {
  return [...routes.frames]
    .filter((frame) => isShared(frame) && (hasRecorder(frame) || frame.detections.length))
    .map((frame) => {
      const { frameId, origin, page, foreignProtocol, detections, usedAt } = frame;
      const findsStores = settingsOf(origin).find;
      return { tab: nameOf(frame), frameId, origin, page, foreignProtocol, detections, findsStores, usedAt };
    });
}

export function sharedFrameAt(tab: string, frameId: number): { frame: Frame; page: PageStatus } {
  const found = [...routes.frames].find((frame) => frame.frameId === frameId && nameOf(frame) === tab);
  if (!found?.page || !isShared(found))
    throw new Error('That page is no longer there. Call stellar_describe to see what is open now.');
  return { frame: found, page: found.page };
}
