import type { Recorder } from '../../recorder/recorder.ts';
import { beneathZone, guarded, listen } from '../../recorder/unseen.ts';
import { isMasked, statedName, textOf } from './names.ts';
import { isEditor, isField } from './roles.ts';
import { isElement, isPrivate, isTag, type Root } from './tree.ts';

const SECRET_AUTOCOMPLETE = /password|one-time-code|cc-(number|csc|exp)/i;
const NAMING_ATTRIBUTES = [
  'name',
  'id',
  'formcontrolname',
  'placeholder',
  'aria-label',
  'title',
  'data-mcp-interactive-element',
];

export interface SecretFields {
  /** Whether a field's value must stay in the page. If so, the sanitizer learns it, to catch its echoes. */
  hides(element: Element): boolean;
  /** Watches a document or shadow root for password fields that get revealed. */
  watch(root: Root): void;
}

/** A field's raw value, as a person sees it. */
export function valueOf(field: Element): string {
  if (isTag(field, 'select'))
    return [...field.selectedOptions].flatMap((option) => (isPrivate(option) ? [] : option.label)).join(', ');
  return isEditor(field) ? textOf(field) : (field as HTMLInputElement).value;
}

export function watchSecretFields({ sanitizer, onStop }: Pick<Recorder, 'sanitizer' | 'onStop'>): SecretFields {
  const masked = new WeakSet<Node>();
  const watched = new WeakSet<Node>();
  const note = (records: MutationRecord[]): void => {
    for (const { target, oldValue } of records) if (oldValue?.toLowerCase() === 'password') masked.add(target);
  };
  const observer = new (beneathZone(globalThis, 'MutationObserver'))((records) => guarded(() => note(records)));

  /** "Password (8 or more letters)" is no key name, but one of its words is. */
  function saysSecret(label: string): boolean {
    const words = label.slice(0, 200).split(/[^\p{L}\d]+/u);
    return words.some((_, i) => [1, 2, 3].some((n) => sanitizer.isSecretKey(words.slice(i, i + n).join('_'))));
  }

  function isSecret(field: Element): boolean {
    note(observer.takeRecords());
    if (field.matches('input[type=password i]') || isMasked(getComputedStyle(field))) masked.add(field);
    return (
      masked.has(field) ||
      SECRET_AUTOCOMPLETE.test(field.getAttribute('autocomplete') ?? '') ||
      [statedName(field), ...NAMING_ATTRIBUTES.map((name) => field.getAttribute(name))].some(
        (label) => label && saysSecret(label),
      )
    );
  }

  function hides(element: Element): boolean {
    if (!isField(element) || !isSecret(element)) return false;
    if (!isTag(element, 'select')) sanitizer.learn(valueOf(element), element);
    return true;
  }

  function watch(root: Root): void {
    if (watched.has(root)) return;
    watched.add(root);
    observer.observe(root, { subtree: true, attributeFilter: ['type'], attributeOldValue: true });
  }

  // The observer cannot see into a shadow root that it has not met. A person reveals a password by a
  // click or a key there, so that is when to meet it. An app may also swap the field for a plain one.
  const meet = (event: Event): void => {
    for (const node of event.composedPath() as Node[]) {
      if (node.nodeType === Node.DOCUMENT_FRAGMENT_NODE) watch(node as ShadowRoot);
      else if (/input|focusout/.test(event.type) && isElement(node) && node.matches('input, textarea')) hides(node);
    }
  };
  watch(document);
  for (const type of ['focusin', 'focusout', 'click', 'input']) onStop(listen(window, type, meet, { capture: true }));
  onStop(() => observer.disconnect());
  return { hides, watch };
}
