import { urlParts } from '../queries/operations.ts';
import type { Json } from '../values/encoded.ts';
import { parseJson } from '../values/json.ts';
import type { Course, CourseRequest } from './course.ts';
import type { Placed } from './difference.ts';
import type { Judge } from './same-values.ts';
import { unescaped } from './volatile.ts';

const SHORTEST_POLL_MS = 100;

const addressOf = ({ method, url }: CourseRequest): string => `${method} ${url}`;
const sentBy = ({ sent }: CourseRequest): Json | undefined =>
  sent === undefined ? undefined : ((parseJson(sent) as Json) ?? sent);

/** An API's host is a matter of configuration. */
function withoutHost({ url }: CourseRequest): string {
  const { path, query } = urlParts(url);
  return unescaped(path + query);
}

/** Whether these came at a steady beat. One more or less then tells only when the run was stopped. */
function isPoll(requests: CourseRequest[]): boolean {
  const gaps = requests.slice(1).map(({ t }, i) => t - (requests[i] as CourseRequest).t);
  return gaps.length >= 2 && Math.min(...gaps) >= SHORTEST_POLL_MS && Math.max(...gaps) < Math.min(...gaps) * 1.5;
}

export function requestDifferences(a: Course, b: Course, judge: Judge): Placed[] {
  const sameAddress = (x: CourseRequest, y: CourseRequest): boolean =>
    x.method === y.method && (x.url === y.url || judge.sameText(withoutHost(x), withoutHost(y), 'id'));
  const sameSent = (x: CourseRequest, y: CourseRequest): boolean =>
    x.sent === y.sent || !judge.differences(sentBy(x), sentBy(y)).length;
  const [gone, come] = [new Set(a.requests), new Set(b.requests)];

  function pairOff(belong: (x: CourseRequest, y: CourseRequest) => boolean): [CourseRequest, CourseRequest][] {
    const pairs: [CourseRequest, CourseRequest][] = [];
    for (const x of gone) {
      for (const y of come) {
        if (!belong(x, y)) continue;
        pairs.push([x, y]);
        gone.delete(x);
        come.delete(y);
        break;
      }
    }
    return pairs;
  }

  const alike = [
    ...pairOff((x, y) => x.step === y.step && addressOf(x) === addressOf(y) && x.sent === y.sent),
    ...pairOff((x, y) => x.step === y.step && sameAddress(x, y) && sameSent(x, y)),
    ...pairOff((x, y) => sameAddress(x, y) && sameSent(x, y)),
  ];
  const resent = pairOff((x, y) => x.step === y.step && sameAddress(x, y));

  const changed = (x: CourseRequest, before?: Json, after?: Json): Placed => [
    0,
    x.step,
    { kind: 'request', change: 'changed', request: addressOf(x), before, after },
  ];

  function odd(side: 0 | 1, requests: Set<CourseRequest>): Placed[] {
    const twinsIn = (all: Iterable<CourseRequest>, one: CourseRequest): CourseRequest[] =>
      [...all].filter((other) => (side ? sameAddress(other, one) : sameAddress(one, other)));
    const isLastBeat = (one: CourseRequest): boolean =>
      twinsIn(requests, one).length === 1 && [a, b].some((course) => isPoll(twinsIn(course.requests, one)));
    return [...requests]
      .filter((one) => one.method !== 'GET' || !isLastBeat(one))
      .map((one) => [side, one.step, { kind: 'request', change: side ? 'came' : 'went', request: addressOf(one) }]);
  }

  return [
    ...odd(0, gone),
    ...odd(1, come),
    ...resent.map(([x, y]) => changed(x, sentBy(x), sentBy(y))),
    ...alike
      .filter(([x, y]) => x.status !== y.status && x.status !== undefined && y.status !== undefined)
      .map(([x, y]) => changed(x, { status: x.status as number }, { status: y.status as number })),
  ];
}
