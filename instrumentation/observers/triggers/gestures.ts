import type { Thread } from '../../recorder/thread.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { later, listen } from '../../recorder/unseen.ts';
import { begin, logged } from './begin.ts';
import { controlOf, elementsOf, FIELD, labelOf } from '../../controls/label.ts';
import { watchSecretFields } from './secret-fields.ts';

const TYPES = ['click', 'dblclick', 'input', 'change', 'keydown', 'keyup', 'submit', 'focusin'];
/** A pause in typing of this many milliseconds ends a burst. */
const BURST_GAP = 1000;
const MAX_LABEL = 80;

interface Gesture {
  thread: Thread;
  control?: Element;
  /** What dispatched it, if a script did. */
  parent?: Thread;
  at: number;
}

/** The name of a key that gives a command. Nothing for one that types, since that would spell out the text. */
function commandOf({ key = '', ctrlKey, metaKey, altKey }: KeyboardEvent, target: Element): string | undefined {
  // A custom element with no shadow root in sight may hide a field in a closed one.
  const types = target.matches(FIELD) || (target.localName.includes('-') && !target.shadowRoot);
  // AltGr types characters, and shows as Ctrl and Alt together.
  if ((ctrlKey || metaKey) && !altKey) return `${ctrlKey ? 'Ctrl' : 'Meta'}+${key}`;
  return !types || /^(Enter|Escape|Tab|Arrow.+|Page.+|F\d+)$/.test(key) ? key.replace(' ', 'Space') : undefined;
}

/** Watches clicks, typing, keys and submits. */
export function watchGestures(recorder: Recorder): void {
  const { now, notice, recognize } = recorder.causes;
  const fields = watchSecretFields(recorder);
  const roots = new WeakSet<Node>();
  let click: Gesture | undefined;
  /** The click whose default action may be running: it goes on to a label's field, a checkbox or a form. */
  let acting: Gesture | undefined;
  let burst: Gesture | undefined;
  let pressed: { name: string; thread: Thread } | undefined;

  const short = (label: string): string => recorder.sanitizer.text(label, MAX_LABEL);
  const listenTo = (target: EventTarget, root: Node): void => {
    roots.add(root);
    fields.watch(root);
    // To keep a shadow root's removers would keep the root alive. Once stopped, `notice` does nothing.
    const stops = TYPES.map((type) => listen(target, type, notice, { capture: true, passive: true }));
    if (target === window) stops.forEach(recorder.onStop);
  };
  listenTo(window, document);

  recognize((event) => {
    const { type, timeStamp: at } = event;
    const path = TYPES.includes(type) ? elementsOf(event) : [];
    const [target] = path;
    if (!target) return;
    const root = target.getRootNode() as Document;
    // `change` and `submit` do not leave their shadow root.
    if (!roots.has(root)) listenTo(root, root);
    const parent = now();
    const control = controlOf(path);
    const gesture = (kind: 'click' | 'input'): Gesture => ({
      thread: begin(recorder, kind, () => [short(labelOf(path))]),
      control,
      parent,
      at,
    });
    const sameAct = acting && (acting.parent === parent || acting.thread === parent) ? acting : undefined;
    fields.learn(target);

    if (type === 'focusin') return;
    if (type === 'dblclick' && click && click.control === control) return click.thread;
    if (/click|submit/.test(type)) {
      // Autofill and scripts fill fields with no event.
      root.querySelectorAll?.('input[type=password]').forEach(fields.learn);
      burst = undefined;
    }
    if (type === 'submit') {
      const { submitter } = event as SubmitEvent;
      const cause = sameAct?.control === submitter ? sameAct.thread : parent;
      const own = labelOf(path, target);
      const label = own === 'form' && submitter ? labelOf([submitter, ...path], submitter) : own;
      return logged(begin(recorder, 'submit', () => [short(label)], cause));
    }
    if (type.endsWith('click')) {
      if (sameAct && sameAct.control === target && sameAct.at === at && event.isTrusted) return sameAct.thread;
      const own = (acting = click = gesture('click'));
      later(() => acting === own && (acting = undefined));
      return logged(own.thread);
    }
    if (type.startsWith('key')) {
      const name = commandOf(event as KeyboardEvent, target);
      if (name !== undefined) {
        if (type === 'keydown' || pressed?.name !== name)
          pressed = {
            name,
            thread: begin(recorder, 'key', () => [labelOf(path) === '[private]' ? '[private]' : name]),
          };
        return pressed.thread;
      }
    } else if (sameAct?.control === target && target.matches('[type=checkbox],[type=radio]')) return sameAct.thread;

    // `change` and `keyup` finish what was typed, however long ago.
    const paused = !/change|keyup/.test(type) && at - (burst?.at ?? 0) > BURST_GAP;
    if (!burst || burst.control !== control || burst.parent !== parent || paused) burst = gesture('input');
    burst.at = at;
    const { thread } = burst;
    if (type === 'change') burst = undefined;
    return type.startsWith('key') ? thread : logged(thread);
  });
}
