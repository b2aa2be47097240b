/** Carries causes through the page's own MessageChannels. Their messages arrive in the order in which they were posted. */
import { currentRecorder, globals } from '../recorder/current.ts';
import type { Thread } from '../recorder/thread.ts';
import type { Recognizer, Tracer } from '../recorder/tracer.ts';
import { listen } from '../recorder/unseen.ts';
import { wrapAccessor, wrapper } from '../recorder/wrap.ts';
import type { Tasks } from './tasks.ts';

/** With more than this many on their way, the other port has been handed to a worker or another frame. */
const MAX_ON_THEIR_WAY = 1_000;

interface Posting {
  /** A thread means nothing to a later recorder. */
  tracer?: Tracer;
  thread?: Thread;
  at: number;
}

const POSTINGS = /* @__PURE__ */ Symbol.for('stellar.postings');

function postingOf(event: Event): Posting | undefined {
  return (globals()[POSTINGS] as WeakMap<Event, Posting> | undefined)?.get(event);
}

export const wasPostedHere = (event: Event): boolean => !!postingOf(event);

/** It runs from the start, since schedulers make their channels as they load, and no message may be left uncounted. */
export function pairChannels(): void {
  if (globals()[POSTINGS]) return;
  const postings = (globals()[POSTINGS] = new WeakMap<Event, Posting>());
  const outgoing = new WeakMap<object, Posting[]>();
  const paired = new WeakSet<MessageChannel>();

  function link(from: MessagePort, to: MessagePort): void {
    const queue: Posting[] = [];
    outgoing.set(from, queue);
    listen(to, 'message', (event) => {
      const posting = event.isTrusted ? queue.shift() : undefined;
      if (posting) postings.set(event, posting);
      if (posting?.thread) posting.tracer?.notice(event);
    });
  }

  for (const name of ['port1', 'port2'])
    wrapAccessor<MessageChannel>(MessageChannel.prototype, name, 'get', (get, _, channel) => {
      const port = get();
      if (paired.has(channel)) return port;
      paired.add(channel);
      link(channel.port1, channel.port2);
      link(channel.port2, channel.port1);
      return port;
    });

  wrapper(() => {})(MessagePort.prototype, 'postMessage', (post, _, port) => {
    post();
    const queue = outgoing.get(port);
    if (!queue) return;
    const tracer = currentRecorder()?.causes;
    if (queue.push({ tracer, thread: tracer?.now(), at: performance.now() }) <= MAX_ON_THEIR_WAY) return;
    outgoing.delete(port);
  });
}

/** A message that says nothing only wakes a scheduler, which then does the work of all who have asked meanwhile. */
export function recognizePostings(tracer: Tracer, tasks: Tasks): Recognizer {
  return (event) => {
    const posting = postingOf(event);
    if (posting?.tracer !== tracer || !posting.thread) return undefined;
    const { data } = event as MessageEvent<unknown>;
    const mayServeOthers = !data && tasks.anotherRanSince(posting.at, posting.thread);
    return mayServeOthers ? { ...posting.thread, inferred: true } : posting.thread;
  };
}
