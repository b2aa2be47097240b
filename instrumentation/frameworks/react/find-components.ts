import type { StatePlace } from '../../../core/protocol/behind.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { guarded, later } from '../../recorder/unseen.ts';
import { MAX_AT_ONCE } from '../found/crowd.ts';
import { declaredStates } from '../found/declared.ts';
import { type Component, type Kind, lookUpNames, type Slot } from './component.ts';
import { type ComponentStore, openComponentStore } from './component-store.ts';
import { isDeclared } from './declared-state.ts';
import type { Interceptors } from './dispatcher.ts';
import { type Fiber, hasHooks, lookUp } from './fiber.ts';
import { followStateHooks } from './state-hooks.ts';
import { type Outcome, outcomesOf } from './updates.ts';

export interface ComponentFinder {
  interceptors: Interceptors;
  /** Call this for each fiber of a commit, and then `committed`. */
  visit(fiber: Fiber, asker: Thread | undefined): void;
  committed(): void;
  unmounted(fiber: Fiber): void;
  /** The component's name and its own state, which is recorded from now on. Nothing if it has none of the app's. */
  stateOf(fiber: Fiber): { name: string; places: StatePlace[] } | undefined;
}

const mayBeTheApps = ({ site }: Slot): boolean => site.names !== null;

/**
 * Records components' state. An instance becomes a store when its state first changes, when it is asked for, or when
 * it is the only one of its kind. So the rows of a long list are not stores until something happens in them.
 */
export function findComponents(recorder: Recorder): ComponentFinder {
  const stores = new WeakMap<Component, ComponentStore>();
  const { interceptors, components, waiting, stacksTaken } = followStateHooks(recorder, (slot, update) =>
    stores.get(slot.component)?.report(slot, { update, state: slot.state }),
  );

  function storeOf(component: Component, declared = declaredStates(recorder)): ComponentStore {
    let store = stores.get(component);
    if (!store) {
      for (const slot of component.slots.values())
        slot.declared = isDeclared(slot, slot.queue.lastRenderedState, declared);
      stores.set(component, (store = openComponentStore(recorder, component)));
      for (const slot of component.slots.values()) {
        if (slot.unlogged) store.report(slot, slot.unlogged.outcome);
        slot.unlogged = undefined;
      }
    }
    return store;
  }

  /** Reading names ahead of need lets a first change be logged at once. */
  function prepare(component: Component): void {
    const listIfAlone = (): void => {
      if (component.phase === 'mounted' && component.kind.mounted === 1) guarded(() => storeOf(component));
    };
    const listed = Promise.resolve(lookUpNames(component.kind)).then(listIfAlone);
    recorder.holdReaders?.(listed);
  }

  function crowdsAmong(slots: Set<Slot>): Set<Kind> {
    const counts = new Map<Kind, number>();
    for (const { kind } of new Set([...slots].map(({ component }) => component)))
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return new Set([...counts].flatMap(([kind, count]) => (count > MAX_AT_ONCE ? kind : [])));
  }

  /** Takes the updates that this commit shows out of a slot. */
  function settle(slot: Slot, declared: object[], crowds: Set<Kind>): (Outcome & { slot: Slot })[] {
    const { component, queue } = slot;
    const rendered = queue.lastRenderedState;
    const outcomes = component.phase === 'mounted' ? outcomesOf(slot.updates, slot.state, rendered) : [];
    const shown = new Set(outcomes.map(({ update }) => update));
    const hasWork = component.phase !== 'unmounted' && (component.fiber.lanes || component.fiber.alternate?.lanes);
    slot.updates = hasWork ? slot.updates.filter((update) => !shown.has(update)) : [];
    if (!slot.updates.length) waiting.delete(slot);
    const last = outcomes.at(-1);
    if (!last || !mayBeTheApps(slot)) return [];
    if (crowds.has(component.kind) && !stores.has(component)) {
      slot.unlogged = { from: slot.state, ...slot.unlogged, outcome: last };
      slot.state = rendered;
      return [];
    }
    storeOf(component, declared);
    slot.declared = isDeclared(slot, rendered, declared);
    slot.state = rendered;
    return outcomes.map((outcome) => ({ ...outcome, slot }));
  }

  return {
    interceptors,
    visit(fiber, asker) {
      const component = hasHooks(fiber) ? components.get(fiber) : undefined;
      if (component?.phase !== 'rendering') return;
      component.phase = 'mounted';
      component.mountedIn = asker;
      if (++component.kind.mounted === 1) later(() => prepare(component));
    },
    committed() {
      if (!waiting.size) return;
      stacksTaken.clear();
      const declared = declaredStates(recorder);
      const crowds = crowdsAmong(waiting);
      const outcomes = [...waiting].flatMap((slot) => settle(slot, declared, crowds));
      outcomes.sort((a, b) => a.update.order - b.update.order);
      for (const outcome of outcomes) stores.get(outcome.slot.component)?.report(outcome.slot, outcome);
    },
    unmounted(fiber) {
      const component = lookUp(components, fiber);
      if (!component) return;
      if (component.phase === 'mounted') component.kind.mounted--;
      component.phase = 'unmounted';
      stores.get(component)?.end();
    },
    stateOf(fiber) {
      const component = lookUp(components, fiber);
      const places = component?.phase === 'mounted' ? storeOf(component).places() : [];
      return component && places.length ? { name: component.kind.name, places } : undefined;
    },
  };
}
