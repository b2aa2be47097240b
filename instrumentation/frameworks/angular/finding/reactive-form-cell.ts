import { guarded } from '../../../recorder/unseen.ts';
import { wrapper } from '../../../recorder/wrap.ts';
import { hasMethods } from '../internals/classes.ts';
import type { Cell, Change } from './cell.ts';

interface Control {
  parent: Control | null;
  status: string;
  errors: object | null;
  controls?: Record<string, Control>;
  getRawValue(): unknown;
}

/** A change to any control ends in one of these on its form, with or without `emitEvent`. */
const UPDATES = ['updateValueAndValidity', '_updateControlsErrors', 'disable', 'markAsPending'];

const followers = new WeakMap<object, (change: Change) => void>();
const wrapped = new WeakSet<object>();
/** Forms that are updating. `disable` calls another of the updates, and is still one change. */
const updating = new WeakSet<object>();

function hearUpdates(control: object): void {
  let base = control;
  while (!Object.hasOwn(base, 'updateValueAndValidity')) base = Object.getPrototypeOf(base) as object;
  if (wrapped.has(base)) return;
  wrapped.add(base);
  for (const name of UPDATES) {
    wrapper(() => {})(base, name, (call, _args, form) => {
      const follower = followers.get(form);
      if (!follower || updating.has(form)) return call();
      updating.add(form);
      try {
        return call();
      } finally {
        updating.delete(form);
        guarded(() => follower({ written: true }));
      }
    });
  }
}

/** As in `address.zip (pattern)`. An error's details are left out, since they repeat what was typed. */
export const errorText = (path: string[], kind: string): string => (path.length ? `${path.join('.')} (${kind})` : kind);

function errorsIn({ errors, controls = {} }: Control, path: string[] = []): string[] {
  const own = Object.keys(errors ?? {}).map((kind) => errorText(path, kind));
  return [...own, ...Object.entries(controls).flatMap(([key, control]) => errorsIn(control, [...path, key]))];
}

function readForm(form: Control): object {
  const { status } = form;
  return { value: form.getRawValue(), valid: status === 'VALID', status, errors: errorsIn(form) };
}

/** For a `FormGroup`, `FormArray` or `FormControl` that is not part of another. */
export function reactiveFormCell(value: unknown): Cell | undefined {
  const form = hasMethods(value, 'updateValueAndValidity', 'getRawValue') && (value as Control);
  if (!form || form.parent) return undefined;
  let shown: object | undefined;
  return {
    holder: form,
    read: () => (shown ??= readForm(form)),
    // A control that was updated with `onlySelf` has not told its form.
    settle: () => (shown = undefined),
    follow(changed) {
      hearUpdates(form);
      followers.set(form, (change) => {
        shown = undefined;
        changed(change);
      });
      return () => followers.delete(form);
    },
  };
}
