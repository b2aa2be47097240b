const CONTROL = 'a,button,input,select,textarea,summary,label,[role],[tabindex],[contenteditable]';
export const FIELD =
  'input,select,textarea,[contenteditable]:not([contenteditable=false]),[role=textbox],[role=searchbox],[role=combobox],[role=spinbutton]';
export const PRIVATE = '[data-stellar-private]';
/** Text is gathered in whole nodes up to about this length. The sanitizer cuts it, after redacting. */
const ENOUGH = 200;

/** The elements that an event passes through, innermost first, across open shadow roots. */
export function elementsOf(event: Event): Element[] {
  return event.composedPath().filter((node) => node instanceof Element);
}

/** The control that was hit. A label stands for its field. */
export function controlOf(path: Element[]): Element | undefined {
  const control = path.find((element) => element.matches(CONTROL)) ?? path[0];
  return (control as HTMLLabelElement | undefined)?.control ?? control;
}

function textOf(node: Node | null): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : '';
  if (node.closest(`${PRIVATE},${FIELD}`) || node.ariaHidden === 'true') return '';
  const { display } = getComputedStyle(node);
  if (display === 'none') return '';
  let text = node.getAttribute('aria-label') ?? node.getAttribute('alt') ?? '';
  if (text) return ` ${text} `;
  const slotted = (node as HTMLSlotElement).assignedNodes?.();
  for (const child of slotted?.length ? slotted : (node.shadowRoot ?? node).childNodes) {
    if (text.length > ENOUGH) break;
    text += textOf(child);
  }
  return display === 'inline' || display === 'contents' ? text : ` ${text} `;
}

/** What a person would call `control`, which `path` led to. Never what a field holds. */
export function labelOf(path: Element[], control = controlOf(path)): string {
  const marked = path.find((element) => element.matches(`${PRIVATE},[data-stellar-label]`));
  const given = marked?.getAttribute('data-stellar-label');
  // The private element's own label is the app's word for it. One further in is part of what is private.
  if (path.some((element) => element.matches(PRIVATE) && !(given && element === marked))) return '[private]';
  if (given || !control) return given ?? '';
  const root = control.getRootNode() as Document;
  const attribute = (name: string): string => control.getAttribute(name) ?? '';
  const names = [
    attribute('aria-labelledby').replace(/\S+/g, (id) => textOf(root.getElementById?.(id))),
    attribute('aria-label'),
    [...((control as HTMLInputElement).labels ?? [])].map(textOf).join(' '),
    control.matches('input:is([type=submit],[type=button],[type=reset])') ? attribute('value') : '',
    control.matches('form,body,html') ? '' : textOf(control),
    ...['alt', 'title', 'placeholder', 'name', 'formcontrolname', 'id'].map(attribute),
    control.localName,
  ];
  return names.map((name) => name.replace(/\s+/g, ' ').trim()).find(Boolean) as string;
}
