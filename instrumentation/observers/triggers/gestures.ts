import { controlOf } from '../../controls/label.ts';
import { elementsOf } from '../../controls/tree.ts';
import { secretFieldsOf } from '../../controls/watch-secret-fields.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { listen } from '../../recorder/unseen.ts';
import { clicks, submits, ticks } from './activations.ts';
import { focusMoves } from './focus.ts';
import { createHand, type GestureRule, type Sight } from './hand.ts';
import { commands, typing } from './keys.ts';
import { motions } from './motions.ts';
import { presses } from './presses.ts';

const QUIETLY = { capture: true, passive: true };
/** These need not leave the shadow root in which they are fired. */
const KEPT_IN_SHADOW = ['change', 'submit', 'reset', 'invalid', 'focus', 'blur', 'focusin', 'focusout'];

/** For an event of the window or the document, the page as a whole. Nothing for one of a socket or a request. */
function pathOf(event: Event): Element[] {
  const isOfPage = event.target === window || event.target === document;
  return isOfPage ? [document.documentElement] : elementsOf(event);
}

/** Makes what a person does with pointer and keyboard the cause of what follows. */
export function watchGestures(recorder: Recorder): void {
  const { now, notice, recognize } = recorder.causes;
  const hand = createHand(recorder);
  const secrets = secretFieldsOf(recorder);
  // The first rule that knows an event has it.
  const rules: GestureRule[] = [
    presses(hand),
    clicks(hand),
    ticks(hand),
    submits(hand),
    commands(hand),
    typing(hand, secrets),
    focusMoves(hand),
    ...motions(hand),
  ];
  const rulesByType = new Map<string, GestureRule[]>();
  for (const rule of rules) {
    for (const type of [...rule.types, ...(rule.frequentTypes ?? [])])
      rulesByType.set(type, [...(rulesByType.get(type) ?? []), rule]);
  }

  for (const type of new Set(rules.flatMap(({ types }) => types)))
    recorder.onStop(listen(window, type, notice, QUIETLY));
  // A listener inside a shadow root cannot be told from outside which event it is in, so a drag is listened for.
  const noticeDrag = (event: PointerEvent): void => (event.buttons ? notice(event) : undefined);
  recorder.onStop(listen(window, 'pointermove', noticeDrag, QUIETLY));

  const roots = new WeakSet<Node>([document]);
  function meet(root: Node): void {
    if (roots.has(root)) return;
    roots.add(root);
    // To keep the removers would keep the root alive. Once the recorder has stopped, `notice` does nothing.
    for (const type of KEPT_IN_SHADOW) listen(root, type, notice, QUIETLY);
  }

  recognize((event) => {
    secrets.notice(event);
    const candidates = rulesByType.get(event.type);
    const path = candidates ? pathOf(event) : [];
    const [target] = path;
    if (!candidates || !target) return undefined;
    meet(target.getRootNode());
    const sight: Sight = { event, path, target, control: controlOf(path) ?? target, parent: now() };
    for (const rule of candidates) {
      const thread = rule.threadOf(sight);
      if (thread) return thread;
    }
    return undefined;
  });
}
