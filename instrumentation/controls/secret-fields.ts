/** Decides which fields are secret, for triggers and agents alike. */
import { globals } from '../recorder/current.ts';
import type { Sanitizer } from '../recorder/recorder.ts';
import { isMasked, labelsOf } from './discreet-view.ts';
import { statedName, textOf } from './names.ts';
import { isPrivate } from './tree.ts';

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
const MAX_CAPTION = 200;
/** The lengths, in words, of names such as "PIN", "API key" and "social security number". */
const NAME_LENGTHS = [1, 2, 3];
/** In "Search for a recipe, such as oat cookie", the example is not what the field asks for. */
const EXAMPLE = /(?<=\w)\W+(such as|for example|e\.g\.) .*/i;

/** The fields that have drawn their text as dots. All copies of Stellar share it, since one may come after "Show". */
export function onceMasked(): WeakSet<Node> {
  return (globals()[Symbol.for('stellar.masked-fields')] ??= new WeakSet()) as WeakSet<Node>;
}

/** "Password (8 or more letters)" is no key name, but one of its words is. */
export function saysSecret(caption: string, sanitizer: Sanitizer): boolean {
  const asked = caption.slice(0, MAX_CAPTION).replace(EXAMPLE, '');
  const words = asked.split(/[^\p{L}\d]+/u);
  const runs = words.flatMap((_, start) => NAME_LENGTHS.map((length) => words.slice(start, start + length).join('_')));
  return [asked, ...new Set(runs)].some((name) => sanitizer.isSecretKey(name));
}

type SecretRule = (field: Element, sanitizer: Sanitizer) => boolean;

const isOrWasMasked: SecretRule = (field) => {
  if (field.matches('input[type=password i]') || isMasked(getComputedStyle(field))) onceMasked().add(field);
  return onceMasked().has(field);
};

const autofillsSecret: SecretRule = (field) => SECRET_AUTOCOMPLETE.test(field.getAttribute('autocomplete') ?? '');

const isNamedSecret: SecretRule = (field, sanitizer) =>
  [statedName(field), ...NAMING_ATTRIBUTES.map((name) => field.getAttribute(name))].some(
    (caption) => caption && saysSecret(caption, sanitizer),
  );

/** A field may be labelled twice over, and only one of the two is its name. */
const isLabelledSecret: SecretRule = (field, sanitizer) =>
  labelsOf(field).some((label) => saysSecret(textOf(label), sanitizer));

const RULES: SecretRule[] = [isOrWasMasked, autofillsSecret, isPrivate, isNamedSecret, isLabelledSecret];

export function isSecretField(field: Element, sanitizer: Sanitizer): boolean {
  return RULES.some((rule) => rule(field, sanitizer));
}

/** For a secret that is entered at once. As its field's value it is hidden at any length, and it is remembered too. */
export function learnWhole(sanitizer: Sanitizer, secret: string, field: object): void {
  sanitizer.learn(secret, field);
  sanitizer.learn(secret);
}
