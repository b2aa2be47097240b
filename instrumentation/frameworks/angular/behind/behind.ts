import type { Behind, StatePlace } from '../../../../core/protocol/behind.ts';
import { byCompilation } from '../finding/ownership.ts';
import { classOf, fieldsOf, nameOfClass } from '../internals/classes.ts';
import { nodeOf } from '../internals/graph.ts';
import { debugApi } from '../internals/injectors.ts';
import * as views from '../internals/views.ts';
import { claims, distinct, placesBehind, within } from '../recorded/places.ts';
import { bindingsOf, type Chain } from './bindings.ts';
import { followChain, keysAmong, placeOfRow } from './follow-chain.ts';

/** The app's components around an element, innermost first, each with the spot in its template that leads there. */
interface Level {
  view: views.View;
  spot?: views.Spot;
}

function spotOf(element: unknown): views.Spot | undefined {
  for (let node = element instanceof Element ? element : null; node; node = node.parentElement) {
    const spot = views.checked(debugApi()?.getInjector?.(node));
    if (spot) return spot;
  }
  return undefined;
}

function levelsAround(start: views.Spot): Level[] {
  const hosted = views.hostedView(start);
  const levels: Level[] = hosted ? [{ view: hosted }] : [];
  for (let spot: views.Spot | undefined = start; spot;) {
    const view = views.declaringView(spot);
    if (view) levels.push({ view, spot });
    spot = view && spotOf(views.hostOf(view));
  }
  return levels.filter(({ view }) => {
    const type = classOf(views.contextOf(view));
    return type && byCompilation(type);
  });
}

/** What its template read when it last ran, and the state that it holds. */
function placesOfComponent(view: views.View): StatePlace[] {
  const consumer = views.consumerOf(view);
  const held = fieldsOf(views.contextOf(view) ?? {}).flatMap(([key, value]) => {
    const claim = Object(value) === value ? claims().get(nodeOf(value) ?? (value as object)) : undefined;
    return claim?.place() ?? (nodeOf(value) ? [] : (followChain(views.contextOf(view), [key]) ?? []));
  });
  return distinct([...(consumer ? placesBehind(consumer) : []), ...held]);
}

/** What one element's own bindings read. They are `complete` if each could be followed to its end. */
function placesBoundAt(spot: views.Spot, view: views.View): { places: StatePlace[]; complete: boolean } {
  function follow({ from, steps }: Chain): StatePlace[] | undefined {
    if (from === 'component') return followChain(views.contextOf(view), steps);
    const { $implicit: row } = Object(views.contextOf(spot._lView)) as { $implicit?: unknown };
    const place = from === 'row' ? placeOfRow(row, placesOfComponent(view)) : undefined;
    return place && [within(place, ...keysAmong(steps))];
  }
  const { chains, hasMore } = bindingsOf(spot);
  const followed = chains.map(follow);
  return {
    places: distinct(followed.flatMap((places) => places ?? [])),
    complete: !hasMore && followed.every(Boolean),
  };
}

/**
 * The state that an element is bound to or, where that cannot be told, that its component shows. A component that
 * shows only its inputs leads on to its parent.
 */
export function behindElement(element: Element): Behind | undefined {
  const start = spotOf(element);
  const levels = start ? levelsAround(start) : [];
  const nameAt = ({ view }: Level): string => nameOfClass(classOf(views.contextOf(view)) as never);
  for (const level of levels) {
    const { view, spot } = level;
    const bound = spot && placesBoundAt(spot, view);
    const isItself = spot === start && spot?._lView[spot._tNode.index] === element;
    if (bound?.places.length && (bound.complete || !isItself))
      return { component: nameAt(level), exact: isItself, places: bound.places };
    const places = distinct([...(bound?.places ?? []), ...placesOfComponent(view)]);
    if (places.length) return { component: nameAt(level), exact: false, places };
  }
  return levels[0] && { component: nameAt(levels[0]), exact: false, places: [] };
}
