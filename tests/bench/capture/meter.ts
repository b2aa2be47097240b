import type { Page } from '@playwright/test';
import { setTimeout as delay } from 'node:timers/promises';

/** Longer than any tool here puts work off. */
const QUIET_MS = 250;
const QUIET_CPU_MS = 2;

export type Meter = Awaited<ReturnType<typeof attachMeter>>;

/** Reads a page's main-thread CPU time and heap from the browser, so that nothing escapes the count. */
export async function attachMeter(page: Page) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });

  async function cpuMs() {
    const { metrics } = await cdp.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime')!.value * 1000;
  }

  /** The CPU time once the thread has gone quiet. */
  async function settled() {
    let after = await cpuMs();
    for (let before = -Infinity; after - before > QUIET_CPU_MS; after = await cpuMs()) {
      before = after;
      await delay(QUIET_MS);
    }
    return after;
  }

  return {
    cdp,
    settled,
    /** The milliseconds that `work` and all that it deferred took, for each of the updates that it reports. */
    async timeEach(work: () => Promise<number>) {
      const start = await cpuMs();
      const updates = await work();
      return ((await settled()) - start) / updates;
    },
    /** Bytes still held after a full collection, those of strings and buffers outside the JavaScript heap too. */
    async heap() {
      await cdp.send('HeapProfiler.collectGarbage');
      await cdp.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
      return usedSize + backingStorageSize;
    },
  };
}
