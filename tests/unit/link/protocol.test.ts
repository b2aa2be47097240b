import fc from 'fast-check';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { joinChunks, toChunks } from '../../../core/protocol/chunks.ts';
import { isLoopbackOrigin } from '../../../core/protocol/origin.ts';
import { readStatus } from '../../../core/protocol/read-status.ts';
import { watchResponsiveness } from '../../../core/protocol/while-responsive.ts';
import { pack, readMessages } from '../../../native-host/system/wire.ts';

test.each([
  ['http://localhost:4200', true],
  ['https://shop.dev.localhost', true],
  ['http://127.0.0.1:1', true],
  ['http://[::1]:8080', true],
  ['http://localhost.example.com', false],
  ['http://notlocalhost', false],
  ['http://127.0.0.1.example.com', false],
  ['http://localhost:80@example.com', false],
  ['http://192.168.1.2', false],
  ['chrome-extension://localhost', false],
  ['file://', false],
  ['null', false],
])('%s is loopback: %s', (origin, loopback) => {
  expect(isLoopbackOrigin(origin)).toBe(loopback);
});

test.each(['😀', 'x😀', '"', '\u0001', '山'])('2 MB of %j reaches Chrome in well-formed pieces under 1 MiB', (unit) => {
  const message = { text: unit.repeat(1e6) };
  const received: unknown[] = [];
  const receive = joinChunks((whole) => received.push(whole));
  for (const json of [...toChunks(message), ...toChunks({ small: 1 })]) {
    expect(Buffer.byteLength(json)).toBeLessThanOrEqual(1_048_576);
    expect(/\p{Surrogate}/u.test(JSON.parse(json).chunk ?? '')).toBe(false);
    receive(JSON.parse(json));
  }
  expect(received).toEqual([message, { small: 1 }]);
});

test('messages arrive whole however the bytes are split, and one that is not JSON is dropped', async () => {
  const property = fc.asyncProperty(fc.array(fc.string({ unit: 'grapheme' })), fc.nat(20), async (texts, size) => {
    const bytes = Buffer.concat([pack('{oops'), ...texts.map((text) => pack(JSON.stringify(text)))]);
    const parts = [];
    for (let at = 0; at < bytes.length; at += size + 1) parts.push(bytes.subarray(at, at + size + 1));
    const stream = Readable.from(parts);
    const received: unknown[] = [];
    readMessages(stream, (message) => received.push(message));
    await once(stream, 'end');
    expect(received).toEqual(texts);
  });
  await fc.assert(property, { seed: 1 });
});

test('a status is bounded, and what is not one is dropped', () => {
  const load = { id: 'a', startedAt: 1, mode: 'sanitized' };
  const status = readStatus({ protocol: 1, load, title: 'x'.repeat(1e6), stores: Array(1e4).fill({}), tools: 7 });
  expect(status).toMatchObject({ page: { load, url: '', tools: [] } });
  expect(JSON.stringify(status).length).toBeLessThan(5_000);
  expect(readStatus({ protocol: 2 })).toEqual({ foreignProtocol: 2 });
  for (const junk of [null, 'x', {}, { protocol: 1 }]) expect(readStatus(junk)).toBeUndefined();
});

describe('telling a slow call from a stopped page', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  function page() {
    const state = { blockedUntil: 0 };
    const after = (ms: number) => new Promise<never>((resolve) => setTimeout(resolve, Math.max(ms, 1)));
    const run = watchResponsiveness(() => after(state.blockedUntil - Date.now()));
    const outcome = (work: () => Promise<unknown>, readOnly = true) => {
      const startedAt = Date.now();
      return run(work, readOnly).then(
        () => ({ error: undefined, ms: Date.now() - startedAt }),
        (error: Error) => ({ error: error.message, ms: Date.now() - startedAt }),
      );
    };
    return { block: (ms: number) => (state.blockedUntil = Date.now() + ms), after, outcome };
  }

  test('a paused page fails in 2 s, and an action is never sent to it', async () => {
    const { block, outcome } = page();
    const act = vi.fn(async () => 0);
    block(60_000);
    const result = outcome(act, false);
    await vi.runAllTimersAsync();
    expect(await result).toEqual({ error: expect.stringContaining('paused at a breakpoint'), ms: 2_000 });
    expect(act).not.toHaveBeenCalled();
  });

  test('a call may wait 30 s on a page that runs', async () => {
    const { after, outcome } = page();
    const result = outcome(() => after(30_000));
    await vi.runAllTimersAsync();
    expect(await result).toEqual({ error: undefined, ms: 30_000 });
  });

  test("one call may hold the thread for seconds without failing another agent's", async () => {
    const { block, after, outcome } = page();
    const first = outcome(() => after(6_000));
    await vi.advanceTimersByTimeAsync(10);
    block(5_000);
    const second = outcome(() => after(5_500));
    await vi.runAllTimersAsync();
    expect([(await first).error, (await second).error]).toEqual([undefined, undefined]);
  });

  test('a page that stops midway, or never answers, ends the call', async () => {
    const [stopping, silent] = [page(), page()];
    const results = [stopping, silent].map(({ outcome }) => outcome(() => new Promise(() => {})));
    await vi.advanceTimersByTimeAsync(10);
    stopping.block(600_000);
    await vi.runAllTimersAsync();
    expect((await results[0])?.error).toContain('stopped responding during this call');
    expect((await results[1])?.error).toContain('no answer in 120 s');
  });
});
