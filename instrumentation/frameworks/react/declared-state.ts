import type { Slot } from './component.ts';
import { hooksOf } from './fiber.ts';

/** Marks the ref that `useStellarState` keeps, for another copy of Stellar too. */
export const DECLARATION = /* @__PURE__ */ Symbol.for('stellar.react-state');

interface Declaration {
  value: unknown;
  options?: { sanitize?: unknown };
}

function declarationsBeside({ component }: Slot): Declaration[] {
  return hooksOf(component.fiber).flatMap(({ memoizedState, queue }) => {
    const held: unknown = queue ? undefined : (Object(memoizedState) as { current?: unknown }).current;
    return typeof held === 'object' && held && Object.hasOwn(held, DECLARATION) ? [held as Declaration] : [];
  });
}

/**
 * Whether the app records a piece of state itself, so that it is not to be recorded again by other rules.
 * `declared` has the states of the app's stores. One that is reported from an effect still has the state before.
 */
export function isDeclared(slot: Slot, rendered: unknown, declared: unknown[]): boolean {
  if (declared.includes(rendered) || declared.includes(slot.state)) return true;
  return declarationsBeside(slot).some(({ value, options }) => {
    // Rules for a value that was worked out from the component's state may be meant for any of it.
    if (options?.sanitize) return true;
    // Equal numbers may be chance, so state that was once seen to differ is other state.
    const parts = typeof value === 'object' && value ? [value, ...Object.values(value)] : [value];
    return slot.declared !== false && parts.includes(rendered);
  });
}
