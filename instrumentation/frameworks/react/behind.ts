import type { Behind, StatePlace } from '../../../core/protocol/behind.ts';
import type { Path } from '../../../core/values/path.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { isPlainObject } from '../../values/capture/plain-object.ts';
import { placeOfQuery } from '../tanstack-query/record-client.ts';
import { componentName, type Context, contextOf, type Fiber, type Hook, hooksOf, PROVIDER } from './fiber.ts';
import type { ComponentFinder } from './find-components.ts';
import type { ZustandFinder } from './find-zustand.ts';
import { reduxStoreIn } from './providers.ts';

/** How many values are looked at in search of what a selector gave. */
const MAX_SEARCHED = 20_000;

export interface Finders {
  recorder: Recorder;
  components: ComponentFinder;
  zustand: ZustandFinder;
}

/** Where a selector's result is in a state. The whole state where it was worked out, or is a value that stands twice. */
function pathOfSelected(state: unknown, selected: unknown): Path {
  const waiting: [unknown, Path][] = [[state, []]];
  const matches: Path[] = [];
  for (const [value, path] of waiting) {
    if (Object.is(value, selected)) matches.push(path);
    else if (waiting.length < MAX_SEARCHED && (isPlainObject(value) || Array.isArray(value)))
      for (const [key, part] of Object.entries(value))
        waiting.push([part, [...path, Array.isArray(value) ? Number(key) : key]]);
  }
  // A count of 1 may equal an id of 1 by chance, so only an object is looked for below a store's own keys.
  const [only, another] = matches;
  return only && !another && (typeof selected === 'object' || only.length === 1) ? only : [];
}

/** The recorded store that has this state object, found or declared. */
function instanceHolding({ stores }: Recorder, state: unknown): string | undefined {
  return [...stores].find(([, { source }]) => source.scope !== 'component' && source.read() === state)?.[0];
}

function contextsReadBy(fiber: Fiber): Map<Context, unknown> {
  const contexts = new Map<Context, unknown>();
  for (let use = fiber.dependencies?.firstContext; use; use = use.next) contexts.set(use.context, use.memoizedValue);
  return contexts;
}

function providerOf(fiber: Fiber, context: Context): Fiber | undefined {
  for (let above = fiber.return; above; above = above.return)
    if (above.tag === PROVIDER && contextOf(above) === context) return above;
  return undefined;
}

/** What one hook reads of a query cache, a Zustand store or a Redux store. */
function readBy(hook: Hook, fiber: Fiber, { recorder, zustand }: Finders): StatePlace | undefined {
  const held = hook.memoizedState as { getCurrentQuery?(): object } | null | undefined;
  if (hook.queue?.dispatch && typeof held?.getCurrentQuery === 'function') return placeOfQuery(held.getCurrentQuery());
  if (!hook.queue || !('getSnapshot' in hook.queue) || typeof held === 'function') return undefined;

  // The effect after `useSyncExternalStore` depends on the store's `subscribe`.
  const subscribe = (hook.next?.memoizedState as { deps?: { name?: string }[] } | undefined)?.deps?.[0] ?? {};
  const found = zustand.found.get(subscribe);
  const redux = [...contextsReadBy(fiber).values()].find(
    (value) =>
      reduxStoreIn(value) && Object.values((value as { subscription: object }).subscription).includes(subscribe),
  );
  if (!found && !redux) return undefined;
  const state = found ? found.state : (reduxStoreIn(redux) as { getState(): unknown }).getState();
  const instance = found?.store.instance ?? instanceHolding(recorder, state);
  return instance ? { instance, path: pathOfSelected(state, held) } : undefined;
}

function placesOf(fiber: Fiber, finders: Finders): StatePlace[] {
  const providers = [...contextsReadBy(fiber).keys()].flatMap(
    (context) => providerOf(fiber, context)?._debugOwner ?? [],
  );
  return [
    ...[fiber, ...providers].flatMap((holder) => finders.components.stateOf(holder)?.places ?? []),
    ...hooksOf(fiber).flatMap((hook) => readBy(hook, fiber, finders) ?? []),
  ];
}

function fiberOf(element: Element): Fiber | undefined {
  for (let node: Element | null = element; node; node = node.parentElement) {
    const key = Object.keys(node).find((name) => name.startsWith('__reactFiber$'));
    if (key) return (node as unknown as Record<string, Fiber>)[key];
  }
  return undefined;
}

/**
 * The state of the component that wrote an element or, if that has none of the app's, of the one that wrote it in
 * turn. React does not know which of its values a component put where, so the answer is never exact.
 */
export function behindElement(element: Element, finders: Finders): Behind | undefined {
  const writer = fiberOf(element)?._debugOwner;
  for (let owner = writer; owner?.tag !== undefined; owner = owner._debugOwner) {
    const places = [...new Map(placesOf(owner, finders).map((place) => [JSON.stringify(place), place])).values()];
    const component = finders.components.stateOf(owner)?.name ?? componentName(owner);
    if (places.length) return { component: component || 'Anonymous', exact: false, places };
  }
  return writer ? { component: componentName(writer) || 'Anonymous', exact: false, places: [] } : undefined;
}
