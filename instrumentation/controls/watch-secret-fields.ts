/** Tells the sanitizer what secret fields hold, so that it is redacted under whatever key the app stores it. */
import { globals } from '../recorder/current.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { Origin } from '../recorder/thread.ts';
import { beneathZone, guarded, listen } from '../recorder/unseen.ts';
import { valueOf } from './field-value.ts';
import { isField } from './roles.ts';
import { isSecretField, onceMasked } from './secret-fields.ts';
import { elementsOf, focused, isTag, type Root } from './tree.ts';

const TYPES = ['focusin', 'focusout', 'pointerdown', 'click', 'submit', 'keydown', 'paste', 'input', 'change'];

export interface SecretFields {
  /** Whether a field's value must stay in the page. If so, the sanitizer learns it, to catch its echoes. */
  hides(element: Element): boolean;
  /** Watches a document or shadow root for password fields that get revealed. */
  watch(root: Root): void;
  /** For a recognizer, which runs before the app's first write even where the app's listener runs before ours. */
  notice(event: Event): void;
  /** Notes the trigger of some typing in a field. What descends from it may carry the field's earlier values. */
  typedIn(field: Element, trigger: Origin | undefined): void;
}

/** A value that one key made is on its way to another. One that came whole, by paste or autofill, is not. */
function isOneKey({ inputType = '', data, isComposing }: InputEvent): boolean {
  return isComposing || inputType.startsWith('delete') || [...(data ?? '')].length === 1;
}

function watchSecretFields({ sanitizer, causes, onStop }: Recorder): SecretFields {
  const secret = new WeakSet<Element>();
  const watched = new WeakSet<Root>();
  const fieldOfTyping = new WeakMap<Origin, Element>();

  // A "show password" button turns the field into an ordinary one.
  const noteRevealed = (records: MutationRecord[]): void => {
    const revealed = records.filter(({ oldValue }) => oldValue?.toLowerCase() === 'password');
    for (const { target } of revealed) onceMasked().add(target);
    for (const { target } of revealed) hides(target as Element);
  };
  const observer = new (beneathZone(globalThis, 'MutationObserver'))((records) => guarded(() => noteRevealed(records)));

  function isSecret(element: Element): boolean {
    if (!isField(element)) return false;
    noteRevealed(observer.takeRecords());
    if (!secret.has(element) && isSecretField(element, sanitizer)) secret.add(element);
    return secret.has(element);
  }

  /** Only a value that the field `ended` on is remembered. Each start of a password would hide an ordinary word. */
  function learn(field: Element, value: string, ended: boolean): void {
    const isEcho = (): boolean => {
      const { origin, root } = causes.now() ?? {};
      return [origin, root].some((trigger) => trigger && fieldOfTyping.get(trigger) === field);
    };
    sanitizer.learn(value, field, isEcho);
    if (ended) sanitizer.learn(value);
  }

  function hides(element: Element, ended = element !== focused()): boolean {
    if (!isSecret(element)) return false;
    if (!isTag(element, 'select')) learn(element, valueOf(element), ended);
    return true;
  }

  function watch(root: Root): void {
    if (watched.has(root)) return;
    watched.add(root);
    observer.observe(root, { subtree: true, attributeFilter: ['type'], attributeOldValue: true });
  }

  function hear(event: Event, target: Element): void {
    // The observer cannot see into a shadow root that it has not met, and a person reveals a password by a gesture there.
    const root = target.getRootNode() as Root;
    watch(root);
    switch (event.type) {
      case 'input':
        return void hides(target, !isOneKey(event as InputEvent));
      case 'focusin':
        return void hides(target);
      case 'change':
      case 'focusout':
        return void hides(target, true);
      case 'keydown':
        if ((event as KeyboardEvent).key === 'Enter') hides(target, true);
        return;
      case 'paste': {
        // The app's own listener can read it before the field has it.
        const pasted = isSecret(target) && (event as ClipboardEvent).clipboardData?.getData('text');
        if (pasted) learn(target, pasted, true);
        return;
      }
      default:
        // Autofill and scripts fill fields with no event.
        for (const field of root.querySelectorAll('input[type=password]')) hides(field);
        hides(target);
    }
  }

  const heard = new WeakSet<Event>();
  function notice(event: Event): void {
    const [target] = TYPES.includes(event.type) && !heard.has(event) ? elementsOf(event) : [];
    heard.add(event);
    if (target) hear(event, target);
  }
  for (const type of TYPES) onStop(listen(window, type, notice, { capture: true, passive: true }));
  watch(document);
  onStop(() => observer.disconnect());

  return {
    hides: (element) => hides(element),
    watch,
    notice,
    typedIn: (field, trigger) => void (trigger && fieldOfTyping.set(trigger, field)),
  };
}

/** The one watcher of a recorder, whichever copy of Stellar asks first. */
export function secretFieldsOf(recorder: Recorder): SecretFields {
  const all = (globals()[Symbol.for('stellar.secret-fields')] ??= new WeakMap()) as WeakMap<Recorder, SecretFields>;
  const fields = all.get(recorder) ?? watchSecretFields(recorder);
  all.set(recorder, fields);
  return fields;
}
