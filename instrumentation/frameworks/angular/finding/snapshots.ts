import type { Recorder } from '../../../recorder/recorder.ts';
import { declaredStates } from '../../found/declared.ts';
import { assign } from '../../found/on-assigned.ts';
import { claims } from '../recorded/places.ts';
import { type Holding, NO_VALUE, type Past } from './cell.ts';

/** A holder's values at one time. */
export type Snapshot = { holding: Holding; value: unknown }[];

/** Cells that turned out to be a store given to `connectStore`. They stay so when their value moves on. */
const connected = new WeakSet<object>();

export function snapshotOf(holdings: Holding[], past?: Past): Snapshot {
  return holdings.map((holding) => ({ holding, value: holding.cell.read(past) }));
}

function holdsTheSlicesOf(snapshot: Snapshot, state: object): boolean {
  const slices = Object.entries(state);
  const isHeld = ([key, slice]: [string, unknown]): boolean =>
    snapshot.some(({ holding, value }) => holding.path.at(-1) === key && Object.is(value, slice));
  return slices.length > 0 && slices.every(isHeld);
}

/** What the app declares is recorded by its own rules, and must not show a second time without them. */
export function withoutDeclared(recorder: Recorder, snapshot: Snapshot): Snapshot {
  for (const state of declaredStates(recorder)) {
    const isCopy = snapshot.length === Object.keys(state).length && holdsTheSlicesOf(snapshot, state);
    for (const { holding, value } of snapshot) if (isCopy || value === state) connected.add(holding.cell.holder);
  }
  return snapshot.filter(
    ({ holding: { cell } }) => !connected.has(cell.holder) && !claims().get(cell.holder)?.declared,
  );
}

export function stateOf(snapshot: Snapshot): unknown {
  const state = {};
  for (const { holding, value } of snapshot) {
    const { path } = holding;
    if (!path.length) return value === NO_VALUE ? undefined : value;
    if (value === NO_VALUE) continue;
    let group: Record<string, unknown> = state;
    for (const key of path.slice(0, -1)) {
      if (!Object.hasOwn(group, key)) assign(group, key, {});
      group = group[key] as typeof group;
    }
    assign(group, path.at(-1) as string, value);
  }
  return state;
}

/** For time travel. Resources and forms stay as they are. */
export function putBack(holdings: Holding[], state: unknown): void {
  for (const { path, cell } of holdings) {
    const value = path.reduce<unknown>(
      (group, key) => (key in Object(group) ? (group as never)[key] : NO_VALUE),
      state,
    );
    if (value !== NO_VALUE && !Object.is(value, cell.read())) cell.write?.(value);
  }
}
