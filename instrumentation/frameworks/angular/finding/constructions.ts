/** What happens while an injector makes something, before there is an instance to look at. */
import { takeStack } from '../../../observers/origin/take-stack.ts';
import type { Recorder } from '../../../recorder/recorder.ts';
import { beneathZone } from '../../../recorder/unseen.ts';
import type { Making } from '../../found/late-store.ts';
import { isComponentClass } from '../internals/classes.ts';
import type { SignalNode } from '../internals/graph.ts';
import { listenToInjectors } from '../internals/injectors.ts';
import { listenToSignals } from '../internals/writes.ts';
import type { Past } from './cell.ts';
import { afterWrite } from './patches.ts';

export interface Construction {
  token: unknown;
  /** What was being made when this was asked for. */
  outer: Construction | undefined;
  injected: unknown[];
  /** The signals that it made, each with its first value. */
  signals: Map<SignalNode, unknown>;
  /** Its writes to those, as in a store's `onInit`. A component's are part of its initial state. */
  steps: { values: Past; making: Making }[];
  writing?: boolean;
}

const MAX_STEPS = 20;

/** Gives the construction of a token, while that is under way. */
export function trackConstructions({ causes, onStop }: Recorder): (token: unknown) => Construction | undefined {
  let innermost: Construction | undefined;
  let sweeping = false;

  function find(test: (construction: Construction) => boolean): Construction | undefined {
    let construction = innermost;
    while (construction && !test(construction)) construction = construction.outer;
    return construction;
  }

  const constructionOf = (token: unknown): Construction | undefined => find((one) => one.token === token);

  function noteWrite(node: SignalNode): void {
    const maker = find(({ signals }) => signals.has(node));
    if (!maker || maker.writing || maker.steps.length >= MAX_STEPS || isComponentClass(maker.token)) return;
    const making = { thread: causes.now(), stack: takeStack() };
    maker.writing = true;
    afterWrite(making.stack, () => {
      maker.writing = false;
      maker.steps.push({ making, values: new Map([...maker.signals.keys()].map((signal) => [signal, signal.value])) });
    });
  }

  function begin(token: unknown): void {
    // A constructor that throws never finishes, and none lasts beyond its task.
    if (!innermost && !sweeping) {
      sweeping = true;
      beneathZone(
        globalThis,
        'queueMicrotask',
      )(() => {
        sweeping = false;
        innermost = undefined;
      });
    }
    innermost = { token, outer: innermost, injected: [], signals: new Map(), steps: [] };
  }

  onStop(listenToSignals({ made: (node) => innermost?.signals.set(node, node.value), changed: noteWrite }));
  onStop(
    listenToInjectors({
      making: begin,
      injected: (value) => innermost?.injected.push(value),
      finished: (token) => (innermost = (constructionOf(token) ?? { outer: innermost }).outer),
    }),
  );
  return constructionOf;
}
