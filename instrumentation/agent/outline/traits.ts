import { present } from '../../../core/values/encoded.ts';
import { checkedState, isDisabled, isField } from '../../controls/roles.ts';
import { valueOf } from '../../controls/field-value.ts';
import { isCustom, isFrame, isTag } from '../../controls/tree.ts';
import type { Viewer } from '../dom/viewer.ts';
import { quote } from '../calls/quote.ts';
import { ownData } from './recognize.ts';
import type { Sighting } from './walk.ts';

const MAX_VALUE = 300;
const MAX_OPTIONS = 25;
const MAX_DATA = 12;

/** The markup that Stellar honours, and the word under which each shows. */
const HINTS = {
  'interactive-element': 'id',
  'display-item-id': 'id',
  region: 'id',
  'element-type': 'type',
  purpose: 'purpose',
};

function valueTraits({ sanitizer, structureOnly }: Viewer, { element, secret }: Sighting): string[] {
  if (structureOnly) return [];
  const traits: string[] = [];
  const hasValue = isField(element) || /^(progress|meter)$/.test(element.localName);
  const value = hasValue ? String(valueOf(element)) : (element.ariaValueText ?? element.ariaValueNow);
  if (value) traits.push(`value=${secret ? '[redacted]' : quote(sanitizer.text(value, MAX_VALUE))}`);
  if (isTag(element, 'select') && !secret) {
    const labels = [...element.options].filter((option) => !option.hidden && !option.closest('[data-stellar-private]'));
    const shown = labels.slice(0, MAX_OPTIONS).map(({ label }) => sanitizer.text(label, 60));
    traits.push(`options=${quote(shown)}${labels.length > MAX_OPTIONS ? `+${labels.length - MAX_OPTIONS}` : ''}`);
  }
  const checked = checkedState(element);
  if (checked !== undefined) traits.push(checked === 'mixed' ? checked : checked ? 'checked' : 'unchecked');
  if (element.ariaSelected === 'true') traits.push('selected');
  return traits;
}

function stateTraits({ element, kind, scrollable }: Sighting): string[] {
  const details = element.localName === 'summary' ? (element.parentElement as HTMLDetailsElement | null) : null;
  const expanded = details ? String(details.open) : element.ariaExpanded;
  const states = {
    disabled: kind === 'control' && isDisabled(element),
    readonly: element.matches('[readonly], [aria-readonly="true"]'),
    required: element.matches(':required, [aria-required="true"]'),
    invalid: kind === 'control' && element.matches(':user-invalid, [aria-invalid="true"], .ng-invalid.ng-touched'),
    expanded: expanded === 'true',
    collapsed: expanded === 'false',
    current: !!element.ariaCurrent && element.ariaCurrent !== 'false',
    busy: element.ariaBusy === 'true',
    focused: kind === 'control' && element === (element.getRootNode() as Document).activeElement,
    scrollable,
    'triggers-loading': element.matches('[data-mcp-triggers-loading]:not([data-mcp-triggers-loading="false"])'),
    'cross-origin': isFrame(element) && !element.contentDocument,
  };
  return Object.entries(states).flatMap(([state, holds]) => (holds ? state : []));
}

function markupTraits({ sanitizer, structureOnly }: Viewer, { element }: Sighting): string[] {
  const traits: string[] = [];
  // These need a value in a set form.
  if (isTag(element, 'input') && /^(password|date|time|month|week|datetime-local|color|file)$/.test(element.type))
    traits.push(`(${element.type})`);
  if (structureOnly) return traits;
  for (const [name, word] of Object.entries(HINTS)) {
    const hint = element.getAttribute(`data-mcp-${name}`);
    if (hint) traits.push(`${word}=${quote(sanitizer.text(hint, 120))}`);
  }
  const to = element.getAttribute('data-mcp-navigates-to') ?? element.getAttribute('href');
  if (to) traits.push(`to=${quote(sanitizer.text(sanitizer.url(to), 120))}`);
  if (isCustom(element)) {
    const data = ownData(element).slice(0, MAX_DATA);
    for (const { name, value } of data) {
      const key = name.slice('data-'.length);
      const [shown] = Object.values(Object(present(sanitizer.value({ [key]: value }))) as object) as unknown[];
      traits.push(`${sanitizer.text(name, 60)}=${quote(sanitizer.text(String(shown ?? '[redacted]'), 120))}`);
    }
  }
  return traits;
}

/** What follows an element's role, name and ref on its line. Sanitized. */
export function traitsOf(viewer: Viewer, sighting: Sighting): string {
  if (sighting.role === 'private') return '';
  const own = sighting.isRun
    ? []
    : [...valueTraits(viewer, sighting), ...stateTraits(sighting), ...markupTraits(viewer, sighting)];
  if (sighting.inert && sighting.kind === 'control') own.push('inert');
  return own.join(' ');
}
