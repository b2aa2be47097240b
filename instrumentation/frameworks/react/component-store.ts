import type { StatePlace } from '../../../core/protocol/behind.ts';
import { attachFound } from '../../observers/stores/attach-found.ts';
import type { AttachedStore } from '../../observers/stores/attached-store.ts';
import { currentRecorder } from '../../recorder/current.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import { holdBack } from '../found/hold-back.ts';
import { logMade } from '../found/late-store.ts';
import { logAction } from '../redux/actions.ts';
import { type Component, lookUpNames, type Slot } from './component.ts';
import { type Fiber, isSameFiber, PROVIDER } from './fiber.ts';
import type { Outcome } from './updates.ts';

/** A provider with more instances than this is a part of a list's row, and not shared state. */
const MAX_SHARED_INSTANCES = 10;
/** A provider stands near the top of what its component renders. */
const MAX_FIBERS_TO_PROVIDER = 30;

/** One instance of a component, as a store. */
export interface ComponentStore {
  report(slot: Slot, outcome: Outcome): void;
  places(): StatePlace[];
  end(): void;
}

function providesContext(fiber: Fiber): boolean {
  const near = [fiber.child, fiber.alternate?.child];
  for (let at = 0; at < near.length && at < MAX_FIBERS_TO_PROVIDER; at++) {
    const next = near[at];
    if (next?.tag === PROVIDER && isSameFiber(next._debugOwner, fiber)) return true;
    if (next) near.push(next.child, next.sibling);
  }
  return false;
}

/** The key of each piece of the app's state. A custom hook that is used twice goes by the component's names for it. */
function keysOf(slots: Slot[]): Map<Slot, string> {
  const keys = new Map<Slot, string>();
  const isUnique = (part: 'own' | 'outer', name: string | undefined): boolean =>
    slots.filter(({ site }) => site.names?.[part] === name).length === 1;
  for (const slot of slots) {
    if (!slot.site.names) continue;
    const { own, outer } = slot.site.names;
    let base = own;
    if (outer && !isUnique('own', own)) base = isUnique('outer', outer) ? outer : `${outer}_${own}`;
    let key = base;
    for (let n = 2; [...keys.values()].includes(key); n++) key = `(${n}) ${base}`;
    keys.set(slot, key);
  }
  return keys;
}

/** In `const password = useField()`, the hook's own name for its text does not say that it is a secret. */
function rulesFor({ sanitizer }: Recorder, keys: Map<Slot, string>): object | undefined {
  const holdsSecret = ({ site, state }: Slot): boolean =>
    typeof state !== 'boolean' && sanitizer.isSecretKey(site.names?.outer ?? '');
  const rules = [...keys].filter(([slot]) => holdsSecret(slot)).map(([, key]) => [key, 'redacted']);
  return rules.length ? (Object.fromEntries(rules) as object) : undefined;
}

/** Records a component from its present state on, once the names in it are known. */
export function openComponentStore(recorder: Recorder, component: Component): ComponentStore {
  const { kind, fiber } = component;
  const slots = [...component.slots.values()];
  const logged = new Map(slots.map((slot) => [slot, slot.unlogged ? slot.unlogged.from : slot.state]));
  const shared = kind.mounted <= MAX_SHARED_INSTANCES && providesContext(fiber);
  const inOrder = holdBack(recorder, lookUpNames(kind));
  let keys = new Map<Slot, string>();
  let state = {};
  let attached: AttachedStore | undefined;
  let tried = false;

  const shown = (): [Slot, string][] => [...keys].filter(([slot]) => !slot.declared);

  function refresh(): void {
    state = Object.fromEntries(shown().map(([slot, key]) => [key, logged.get(slot)]));
  }

  function write(past: unknown): void {
    for (const [slot, key] of shown()) {
      if (!Object.hasOwn(Object(past) as object, key)) continue;
      const value = (past as Record<string, unknown>)[key];
      logged.set(slot, (slot.state = value));
      slot.restore(value);
    }
    refresh();
  }

  function attachIfAnyShows(): void {
    if (tried || !shown().length || currentRecorder() !== recorder) return;
    tried = true;
    refresh();
    const source: StoreSource = {
      name: kind.name,
      scope: shared ? undefined : 'component',
      sanitize: rulesFor(recorder, keys),
      read: () => state,
      write,
    };
    attached = recorder.causes.within(component.mountedIn, () => attachFound(recorder, source));
  }

  function log(store: AttachedStore, { update }: Outcome): void {
    const { causes } = recorder;
    const { action, stack, thread } = update;
    if (!action) return logMade(recorder, store, update);
    const isNamed = typeof action.given === 'string' || 'type' in Object(action.given);
    if (!isNamed) return logMade(recorder, store, { thread, stack, by: 'dispatch', args: [action.given] });
    const cause = causes.within(thread, () => logAction(recorder, {}, action.given, state));
    logMade(recorder, store, { thread: { origin: { seq: cause?.seq }, root: thread?.root }, stack });
  }

  inOrder(() => {
    keys = keysOf(slots);
    attachIfAnyShows();
  });

  return {
    report: (slot, outcome) =>
      inOrder(() => {
        attachIfAnyShows();
        logged.set(slot, outcome.state);
        const key = keys.get(slot);
        if (!attached || !key || (slot.declared && !(key in state))) return;
        refresh();
        log(attached, outcome);
      }),
    places() {
      const instance = attached?.instance;
      return instance ? shown().map(([, key]) => ({ instance, path: [key] })) : [];
    },
    end: () => inOrder(() => attached?.detach()),
  };
}
