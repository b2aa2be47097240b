import type { StateEvent } from '../../../core/log/events.ts';
import type { Encoded } from '../../../core/values/encoded.ts';
import { noteWeight } from '../../../core/values/weigh.ts';
import type { Recorder, Sanitizer } from '../../recorder/recorder.ts';
import { NOT_YET } from '../../values/capture/marks.ts';
import { wasRunning } from '../origin/locate.ts';

interface Call {
  method: string;
  args: readonly unknown[];
}

/** More calls than this in one interaction are a loop's, and none of them is told from the others. */
const MAX_CALLS = 8;

export interface MethodCalls {
  during<T>(call: Call, work: () => T): T;
  /** The call that the change being made now is part of. */
  describe(site: number | undefined): StateEvent['call'];
}

/** A large argument, such as a list to store, gets its value when the page is idle. */
function sanitized({ method, args }: Call, sanitizer: Sanitizer): StateEvent['call'] {
  const shown = { method, args: args.map((): Encoded => NOT_YET) };
  let weight = 0;
  args.forEach((raw, i) => {
    const done = (value: Encoded): void => void (shown.args[i] = value);
    if (sanitizer.valueLater) weight += sanitizer.valueLater(raw, { owner: method, done });
    else done(sanitizer.value(raw, method));
  });
  noteWeight(shown, weight);
  return shown;
}

/** Remembers the calls of one store's methods, so that a change can show the arguments that it was made with. */
export function trackMethodCalls(recorder: Recorder): MethodCalls {
  const { causes, sanitizer, log } = recorder;
  let running: Call | undefined;
  /** By the interaction that made them, for a method that goes on after an `await`. */
  const made = new WeakMap<object, Call[]>();

  function resumed(site: number | undefined): Call | undefined {
    const root = causes.now()?.root;
    const calls = (root && made.get(root)) ?? [];
    const candidates = calls.filter(({ method }) => wasRunning(recorder, site, method));
    return candidates.length === 1 && calls.length < MAX_CALLS ? candidates[0] : undefined;
  }

  return {
    during(call, work) {
      const root = causes.now()?.root;
      if (root) made.set(root, [...(made.get(root) ?? []), call].slice(0, MAX_CALLS));
      const outer = running;
      running = call;
      try {
        return work();
      } finally {
        running = outer;
      }
    },
    describe(site) {
      const call = running ?? resumed(site);
      if (!call?.args.length || log.load.mode === 'structure') return undefined;
      return sanitized(call, sanitizer);
    },
  };
}
