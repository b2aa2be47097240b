import { afterEach, expect, test, vi } from 'vitest';
import { Log } from '../../../core/log/log.ts';
import { describeBody } from '../../../instrumentation/observers/http/body.ts';
import { createPendingNames } from '../../../instrumentation/observers/stores/pending-names.ts';
import { logTrigger } from '../../../instrumentation/observers/triggers/log-trigger.ts';
import { createFollower } from '../../../instrumentation/outlets/extension/follower.ts';
import { createReadying } from '../../../instrumentation/values/readying.ts';
import { createSanitizer } from '../../../instrumentation/values/sanitizer.ts';
import { createPolicy } from '../../../instrumentation/values/secrets/policy.ts';

const SECRET = 'Zq8xK2mP9vLw4Rt7';
const rows = (count = 1_000) => Array.from({ length: count }, (_, id) => ({ id, note: `Row ${id} of a long list` }));

// The page is idle only when a test says so, and each reading of its clock takes a slice's time.
const idleCallbacks: (() => void)[] = [];
let now = 0;
vi.useFakeTimers({ toFake: ['setTimeout'] });
vi.stubGlobal('requestIdleCallback', (callback) => idleCallbacks.push(callback));
vi.stubGlobal('Node', EventTarget);
vi.spyOn(performance, 'now').mockImplementation(() => (now += 3));
const idleOnce = () => idleCallbacks.shift()?.();
afterEach(() => void (vi.clearAllTimers(), idleCallbacks.splice(0)));

function followedPage() {
  const log = new Log({ id: 'load', startedAt: 0, mode: 'sanitized' });
  const policy = createPolicy('sanitized', 'salt');
  const readying = createReadying(log, policy);
  const sanitizer = createSanitizer(policy, readying);
  const follower = createFollower(log, readying, createPendingNames());
  const batches: any[] = [];
  follower.follow({ tell: (_, batch) => batches.push(structuredClone(batch)) } as any, 0);
  function emit(event) {
    log.append(Object.assign(event, { seq: log.seq + 1, t: 0 }));
    follower.sendSoon();
    return log.seq;
  }
  return {
    log,
    batches,
    sent: () => batches.flatMap(({ events }) => events),
    act: (label, payload?, limit?) =>
      logTrigger({ log, emit } as any, sanitizer, { kind: 'action', label, payload, limit }),
    answer: (text) =>
      emit({ type: 'body', request: 0, of: 'response', body: describeBody(sanitizer, text, { mayWait: true }) }),
    rest() {
      while (idleCallbacks.length) idleOnce();
      vi.runAllTimers();
    },
  };
}

test('a busy page sends the events that are whole, and the others once it has been idle', () => {
  const { act, sent, rest } = followedPage();
  const list = rows();
  act('asked');
  act('loaded', list);
  act('shown');
  list[0]!.note = 'mutated';
  vi.advanceTimersByTime(5_000);
  expect(sent().map(({ label }) => label)).toEqual(['asked']);
  rest();
  expect(sent().map(({ label }) => label)).toEqual(['asked', 'loaded', 'shown']);
  expect(sent()[1].payload).toEqual(rows());
});

test('a body that has been parsed but not yet sanitized is not sent', () => {
  const { answer, sent, rest } = followedPage();
  answer(JSON.stringify(rows(2_500)));
  for (let slice = 0; slice < 3; slice++) idleOnce();
  vi.advanceTimersByTime(5_000);
  expect(sent()).toEqual([]);
  rest();
  expect(sent()[0].body.value).toEqual(rows(2_500));
});

test('a panel is not told to ask for what is on its way', () => {
  const { act, batches, rest } = followedPage();
  for (let n = 0; n < 3; n++) act('loaded', Array(40).fill('word '.repeat(12_000)));
  rest();
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.map(({ more }) => more)).not.toContain(true);
});

test('a secret that only a waiting payload gives away is kept out of its label', () => {
  const { act, sent, rest } = followedPage();
  act(`open ${SECRET}`, [...rows(), `/files?token=${SECRET}`]);
  rest();
  expect(sent()[0].label).toBe('open [redacted]');
  expect(JSON.stringify(sent())).not.toContain(SECRET);
});

test('a waiting payload counts against the backlog, and one past its limit is left out', () => {
  const { act, log, sent, rest } = followedPage();
  act('loaded', rows());
  expect(log.bytes).toBeGreaterThan(30_000);
  act('heard', rows(), 1_000);
  rest();
  expect(sent()[1].payload).toBe('[truncated]');
});
