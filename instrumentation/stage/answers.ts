/** The back end of a replay. It pairs the app's requests with the recorded ones, and answers each when the script says so. */
import { numbered, type TapedExchange } from '../../core/recording/tape.ts';
import type { Script } from '../../core/replay/script.ts';
import { TIMED_OUT } from '../observers/tape/tape-requests.ts';
import { nextTask } from '../recorder/waiting.ts';
import { type Asked, type Likeness, likeness, SAME } from './matching.ts';
import type { Renaming } from './renaming.ts';

/** A timer may send its request a little before the step that it came after. */
const EARLY_MS = 500;
/** An app that asks the same more often than this is in a loop, which an answer would only feed. */
const MAX_REPEATS = 100;
const NO_BODY = [204, 205, 304];

/** A request of the app's, with the means to answer it. */
export interface Call extends Asked {
  signal?: AbortSignal | null;
  /** Sends it to the real back end. */
  send(): Promise<Response>;
  resolve(response: Response | Promise<Response>): void;
}

interface Slot {
  exchange: TapedExchange;
  step: number;
  sentAt: number;
  hasBodyCue: boolean;
  /** The cues of it that have come. */
  passed: Set<'response' | 'body'>;
  repeats: number;
  /** Set once a call has taken it. Gives that call what is due. */
  serve?(): void;
}

export interface Answers {
  take(call: Call): void;
  isTaken(of: number): boolean;
  /** Gives whether the app heard anything of it. */
  pass(of: number, cue: 'response' | 'body'): boolean;
  /** The live responses that are due, and have not come. */
  awaited: Set<unknown>;
  /** The requests that got no answer. */
  refused: Asked[];
  /** Whether some recorded request has not been sent. */
  hasSpare(): boolean;
}

export interface Situation {
  script: Script;
  renaming: Renaming;
  /** Where the script stands. */
  position(): { step: number; t: number };
  note(text: string): void;
}

export function createAnswers({ script, renaming, position, note }: Situation): Answers {
  const { cues, exchanges } = script.tape;
  const slots = exchanges.map((exchange): Slot => ({
    exchange,
    step: 0,
    sentAt: 0,
    hasBodyCue: false,
    passed: new Set(),
    repeats: 0,
  }));
  for (const [cue, step] of numbered(cues)) {
    if (cue.kind === 'request') Object.assign(slots[cue.of] as Slot, { step, sentAt: cue.t });
    if (cue.kind === 'body') (slots[cue.of] as Slot).hasBodyCue = true;
  }
  const awaited = new Set<unknown>();
  const refused: Asked[] = [];

  /** Answers with the headers now, and gives the function that sends the body. */
  function respond(call: Call, { status, statusText, headers = [], body = '', missing }: TapedExchange): () => void {
    const what = `${call.method} ${call.url}`;
    if (!status) {
      const error =
        statusText === TIMED_OUT
          ? new DOMException('signal timed out', 'TimeoutError')
          : new TypeError('Failed to fetch');
      call.resolve(Promise.reject(error));
      return () => undefined;
    }
    let sendBody = (): void => undefined;
    const isDue = new Promise<void>((resolve) => (sendBody = resolve));
    const source: UnderlyingDefaultSource = {
      start: (stream) => call.signal?.addEventListener('abort', () => stream.error(call.signal?.reason)),
      async pull(stream) {
        if (missing) note(`The app read the body of ${what}, which is not in the recording (${missing}). It got none.`);
        await isDue;
        if (body) stream.enqueue(new TextEncoder().encode(renaming.give(body)));
        stream.close();
      },
    };
    const stream = NO_BODY.includes(status) ? null : new ReadableStream(source, { highWaterMark: 0 });
    const init = {
      status,
      statusText,
      headers: headers.map(([name, value]): [string, string] => [name, renaming.apply(value)]),
    };
    call.resolve(
      Object.defineProperty(new Response(stream, init), 'url', { value: new URL(call.url, location.href).href }),
    );
    return sendBody;
  }

  function serveRecorded(call: Call, slot: Slot): () => void {
    let sendBody: (() => void) | undefined;
    return () => {
      if (slot.passed.has('response')) sendBody ??= respond(call, slot.exchange);
      if (slot.passed.has('body') || !slot.hasBodyCue) sendBody?.();
    };
  }

  /** The real response keeps to the recorded order too, so that a race comes out the same. */
  function serveLive(call: Call, slot: Slot): () => void {
    const response = call.send();
    const hasCome = response.catch(() => undefined);
    return () => {
      if (!slot.passed.has('response') && slot.exchange.status !== undefined) return;
      if (slot.passed.has('response')) awaited.add(call);
      void hasCome.then(() => awaited.delete(call));
      call.resolve(response);
    };
  }

  /** The most alike. Of equals: this step's first, else the latest before it, else the next. */
  function best(call: Call, among: Slot[]): (Likeness & { slot: Slot }) | undefined {
    const { step } = position();
    const distance = (slot: Slot): number => (slot.step <= step ? step - slot.step : slot.step);
    const alike = among.flatMap((slot) => {
      const found = likeness(slot.exchange, call, renaming);
      return found ? { ...found, slot } : [];
    });
    return alike.sort(
      (a, b) => a.rank - b.rank || distance(a.slot) - distance(b.slot) || a.pairs.length - b.pairs.length,
    )[0];
  }

  function takeUnrecorded(call: Call, twin: Slot | undefined): void {
    if (script.network === 'live') return call.resolve(call.send());
    if (twin && twin.repeats++ >= MAX_REPEATS)
      return note(`The app keeps sending ${call.method} ${call.url}, and gets no more answers.`);
    if (!twin) {
      refused.push(call);
      note(`${call.method} ${call.url} is not in the recording. It failed as a network error, and reached no server.`);
    }
    void nextTask().then(() => respond(call, twin?.exchange ?? call)());
  }

  return {
    awaited,
    refused,
    isTaken: (of) => !!slots[of]?.serve,
    hasSpare: () => slots.some(({ serve }) => !serve),
    take(call) {
      const { step, t } = position();
      const free = best(
        call,
        slots.filter((slot) => !slot.serve && (slot.step <= step || slot.sentAt <= t + EARLY_MS)),
      );
      // A request that the app has added gets the answer of its latest twin.
      const twin =
        free?.rank === SAME
          ? undefined
          : best(call, slots.filter(({ exchange }) => exchange.status !== undefined).reverse());
      const isRepeat = twin?.rank === SAME && !(free && free.slot.step === step && free.rank === SAME + 1);
      const found = isRepeat ? twin : free;
      renaming.learn(found?.pairs ?? []);
      if (!found || isRepeat) return takeUnrecorded(call, found?.slot);
      const { slot } = found;
      slot.serve = script.network === 'live' ? serveLive(call, slot) : serveRecorded(call, slot);
      void nextTask().then(slot.serve);
    },
    pass(of, cue) {
      const slot = slots[of] as Slot;
      slot.passed.add(cue);
      slot.serve?.();
      return !!slot.serve;
    },
  };
}
