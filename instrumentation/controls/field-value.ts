import { textOf } from './names.ts';
import { isEditor } from './roles.ts';
import { isPrivate, isTag } from './tree.ts';

/** A field's raw value, as a person sees it. */
export function valueOf(field: Element): string {
  if (isTag(field, 'select'))
    return [...field.selectedOptions].flatMap((option) => (isPrivate(option) ? [] : option.label)).join(', ');
  return isEditor(field) ? textOf(field) : (field as HTMLInputElement).value;
}
