import { lacks } from '../../found/lacks.ts';
import { isStale, nodeOf } from '../internals/graph.ts';
import { untracked } from '../internals/untracked.ts';
import { type Cell, NO_VALUE } from './cell.ts';
import { errorText } from './reactive-form-cell.ts';
import { cellOfNode } from './signal-cells.ts';
import { deferred, followNode } from './signal-changes.ts';

interface Field {
  value: () => unknown;
  valid(): boolean;
  invalid(): boolean;
  errorSummary(): { kind: string; fieldTree?: () => Field; field?: () => Field }[];
  structure?: { parent?: unknown; pathKeys?(): string[] };
  validationState?: { status?: unknown };
}

let appBindsFields = false;

export function noteFieldBound(): void {
  appBindsFields = true;
}

/** A form is a proxy of a function, which has its fields as its only properties, and so not even a `name`. */
function rootOf(value: unknown): Field | undefined {
  if (typeof value !== 'function' || (value.call === Function.prototype.call && value.bind === Function.prototype.bind))
    return undefined;
  const field = (value as () => Field | undefined)();
  return field?.structure && !field.structure.parent ? field : undefined;
}

function validityOf(root: Field): object {
  const valid = root.valid();
  const errors = root
    .errorSummary()
    .map(({ kind, field, fieldTree = field }) => errorText(fieldTree?.().structure?.pathKeys?.() ?? [], kind));
  return { valid, status: valid ? 'VALID' : root.invalid() ? 'INVALID' : 'PENDING', errors };
}

/**
 * For the result of `form()`. Its validators run only when they are read, by the app or for somebody who asks
 * about a form that is in use.
 */
export function signalFormCell(value: unknown): Cell | undefined {
  const root = untracked(() => rootOf(value));
  if (!root) return undefined;
  const model = nodeOf(root.value);
  const status = nodeOf(root.validationState?.status);
  const summary = nodeOf(root.errorSummary);
  if (!model || !status || !summary) return void lacks('Angular', 'signal form', 'Signal forms are not shown');

  const modelCell = cellOfNode(model);
  const readValidity = (): object => untracked(() => validityOf(root));
  let validity = isStale(status) ? undefined : readValidity();
  let flush: (() => void) | undefined;
  return {
    holder: root,
    aliases: [
      [value as object, []],
      [status, ['status']],
      [summary, ['errors']],
    ],
    read() {
      const held = modelCell.read();
      return { value: held === NO_VALUE ? undefined : held, ...validity };
    },
    settle() {
      const isInUse = appBindsFields || model.version > 0 || !!validity;
      if (!isInUse) return;
      readValidity();
      flush?.();
      validity ??= readValidity();
    },
    follow(changed) {
      const report = deferred((thread) => {
        validity = readValidity();
        changed({ written: false, thread });
      });
      flush = report.flush;
      const undos = [modelCell.follow(changed), followNode(status, report.note), followNode(summary, report.note)];
      return () => undos.forEach((undo) => undo());
    },
  };
}
