import { parseJson } from '../../../core/values/json.ts';
import { collapse, nameOf } from '../../controls/names.ts';
import { isDisabled, roleOf } from '../../controls/roles.ts';
import { allElements, isPrivate, isTag, lineage } from '../../controls/tree.ts';
import type { Viewer } from '../dom/viewer.ts';
import { quote } from '../calls/quote.ts';
import { focusAt } from './focus.ts';
import { click } from './pointer.ts';
import { checkEnabled, controlOf, isVisible, reach } from './reach.ts';
import { type Plan, type Steps, Unfit } from './steps.ts';
import { fireChange } from './typing.ts';

const MAX_LISTED = 25;
/** A custom list has about a second to open. */
const MAX_PAUSES = 20;

const labelOf = (option: Element): string => (isTag(option, 'option') ? collapse(option.label) : nameOf(option));

function pick<E extends Element>({ sanitizer, secrets }: Viewer, list: Element, all: E[], wanted: string): E {
  const options = all.filter((option) => !isPrivate(option));
  const found =
    options.find((option) => labelOf(option) === wanted) ??
    options.find((option) => isTag(option, 'option') && option.value === wanted) ??
    options.find((option) => labelOf(option).toLowerCase() === collapse(wanted).toLowerCase());
  if (found && isDisabled(found)) throw new Unfit(list, 'has that option disabled');
  if (found) return found;
  const labels = options.slice(0, MAX_LISTED).map((option) => sanitizer.text(labelOf(option), 60));
  const known = secrets.hides(list) || !labels.some(Boolean) ? '' : `. Its options: ${quote(labels)}`;
  throw new Unfit(list, `has no such option${known}`);
}

/** A JSON list of options, or else one option's label. */
export function readList(text: string): string[] {
  const list = parseJson(text);
  return Array.isArray(list) ? list.map(String) : [text];
}

function* chooseNative(list: HTMLSelectElement, chosen: HTMLOptionElement[]): Steps {
  focusAt(list);
  yield;
  if ([...list.options].every((option) => option.selected === chosen.includes(option))) return;
  for (const option of list.options) option.selected = chosen.includes(option);
  fireChange(list);
}

/** A list that an app draws itself. Its options may exist only once it is open, and anywhere in the page. */
function* chooseCustom(viewer: Viewer, list: Element, wanted: string): Steps {
  const visibleOptions = (): Element[] => allElements().filter((at) => roleOf(at) === 'option' && isVisible(at));
  const before = visibleOptions();
  const ids = (): string[] => `${list.getAttribute('aria-controls')} ${list.getAttribute('aria-owns')}`.split(' ');
  const ownOptions = (): Element[] =>
    visibleOptions().filter(
      (option) =>
        !before.includes(option) || lineage(option).some((at) => at === list || (at.id && ids().includes(at.id))),
    );
  if (!ownOptions().length) yield* click(list, reach(list));
  for (let pauses = 0; pauses < MAX_PAUSES && !ownOptions().length; pauses++) yield 'pause';
  yield 'frame';
  const option = pick(viewer, list, ownOptions(), wanted);
  yield* click(option, reach(option));
}

export function planSelect(viewer: Viewer, target: Element, wanted: string): Plan {
  const element = controlOf(target, (at) => /^(combobox|listbox)$/.test(roleOf(at)) || at.ariaHasPopup === 'listbox');
  if (!element) throw new Unfit(target, 'is not a list of options');
  checkEnabled(element);
  reach(element);
  if (!isTag(element, 'select')) return { element, detail: wanted, steps: chooseCustom(viewer, element, wanted) };
  const chosen = (element.multiple ? readList(wanted) : [wanted]).map((one) =>
    pick(viewer, element, [...element.options], one),
  );
  return { element, detail: wanted, steps: chooseNative(element, chosen) };
}
