import { beneathZone, later, listen } from '../../recorder/unseen.ts';

const MAX_WAIT_MS = 30_000;

/** The `timeoutMs` of a call, within its limit. */
export function waitLimit(given: unknown, usual: number): number {
  return typeof given === 'number' ? Math.min(Math.max(0, given), MAX_WAIT_MS) : usual;
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => later(resolve, ms));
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
  if (!document.hidden)
    await Promise.race([new Promise((resolve) => beneathZone(window, 'requestAnimationFrame')(resolve)), pause(100)]);
  await nextTask();
}
