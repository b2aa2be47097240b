import { beneathZone, later, listen } from './unseen.ts';

const MAX_WAIT_MS = 30_000;
const LONGEST_FRAME_MS = 100;

/** The `timeoutMs` of a call, within its limit. */
export function waitLimit(given: unknown, usual: number): number {
  return typeof given === 'number' ? Math.min(Math.max(0, given), MAX_WAIT_MS) : usual;
}

/** In real time. A test may have paused the page's clock, which stops its timers and not its scheduler. */
export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => {
    if (globalThis.scheduler) void scheduler.postTask(resolve, { delay: ms });
    else later(resolve, ms);
  });
}

/** A time limit that is kept without reading the page's clock. */
export function deadline(ms: number): { readonly hasPassed: boolean } {
  const limit = { hasPassed: ms <= 0 };
  void pause(ms).then(() => (limit.hasPassed = true));
  return limit;
}

/** A message, since a hidden tab holds timers back for a second or more. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    listen(port1, 'message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(null);
  });
}

/** After the next paint. A hidden tab has none, and a frame that is out of view may have none. */
export async function nextFrame(): Promise<void> {
  if (!document.hidden) {
    const painted = new Promise((resolve) => beneathZone(window, 'requestAnimationFrame')(resolve));
    await Promise.race([painted, pause(LONGEST_FRAME_MS)]);
  }
  await nextTask();
}
