import { isControlRole, roleOf } from '../../controls/roles.ts';
import { isPrivate, isTag } from '../../controls/tree.ts';
import { dropOn } from './dragging.ts';
import { giveFiles, parseFiles, transferOf } from './files.ts';
import { click } from './pointer.ts';
import { checkEnabled, checkVisible, reach } from './reach.ts';
import { type Plan, type Steps, Unfit } from './steps.ts';

const FILE_FIELD = 'input[type=file i]';

/** The target itself, the field that it labels, or the only one inside it. Apps hide theirs, so it need not be drawn. */
export function fileFieldOf(target: Element): HTMLInputElement | undefined {
  const own = (isTag(target, 'label') && target.control) || target;
  const fields = own.matches(FILE_FIELD) ? [own] : [...target.querySelectorAll(FILE_FIELD)];
  const [only, ...more] = fields.filter((field) => !isPrivate(field));
  return more.length ? undefined : (only as HTMLInputElement | undefined);
}

function* choose(field: HTMLInputElement, files: File[]): Steps {
  giveFiles(field, files);
  yield;
}

export function planUpload(target: Element, value: string): Plan {
  const files = parseFiles(value, target);
  const detail = files.map(({ name }) => name).join(', ');
  const field = fileFieldOf(target);
  checkEnabled(field ?? target);
  if (field) {
    if (field !== target) checkVisible(target);
    if (files.length > 1 && !field.multiple) throw new Unfit(field, 'takes one file');
    return { element: target, detail, steps: choose(field, files) };
  }
  const contact = reach(target);
  // A button opens a picker, and anything else may be a place to drop files on.
  if (isControlRole(roleOf(target))) return { element: target, detail, files, steps: click(target, contact) };
  return { element: target, detail, ...dropOn(contact, transferOf(files, target)) };
}
