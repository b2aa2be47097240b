import type { Page } from '@playwright/test';
import { setTimeout as delay } from 'node:timers/promises';

/** Longer than any tool here puts work off. */
const QUIET_MS = 150;
const QUIET_CPU_MS = 2;

/** Milliseconds for each update. */
export interface Timing {
  /** CPU time of the main thread, all that was put off included. */
  total: number;
  /** Time until the app could go on. */
  delay: number;
}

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
    async time(work: () => Promise<{ made: number; busy: number }>): Promise<Timing> {
      const start = await cpuMs();
      const { made, busy } = await work();
      return { total: ((await settled()) - start) / made, delay: busy / made };
    },
    /** The CPU milliseconds of the longest timer or idle callback during `work`. The app that is measured has none. */
    async longestTimer(work: () => Promise<unknown>) {
      const events: any[] = [];
      const collect = ({ value }: any) => events.push(...value);
      cdp.on('Tracing.dataCollected', collect);
      await cdp.send('Tracing.start', { traceConfig: { includedCategories: ['devtools.timeline'] } });
      await work();
      await settled();
      await Promise.all([new Promise((end) => cdp.once('Tracing.tracingComplete', end)), cdp.send('Tracing.end')]);
      cdp.off('Tracing.dataCollected', collect);
      const { frameTree } = await cdp.send('Page.getFrameTree');
      const isOurs = ({ name, args }: any) =>
        /^(TimerFire|FireIdleCallback)$/.test(name) && args.data.frame === frameTree.frame.id;
      return Math.max(...events.filter(isOurs).map(({ tdur = 0 }) => tdur / 1000));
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
