/** Which recorded place each signal, subject and form stands for, whether the app declared it or Stellar found it. */
import type { StatePlace } from '../../../../core/protocol/behind.ts';
import type { Path } from '../../../../core/values/path.ts';
import { globals } from '../../../recorder/current.ts';
import { nodeOf, producersOf, type SignalNode } from '../internals/graph.ts';

export interface Claim {
  /** The app records it by its own rules, or would if Stellar ran for its injector. */
  declared?: true;
  /** NgRx keeps the deep signals of a slice on that slice's signal. */
  signal?: object;
  place(): StatePlace | undefined;
}

let shared: WeakMap<object, Claim> | undefined;

/** By a signal's node, a subject or a form. The library declares and the extension may find, so all copies share it. */
export function claims(): WeakMap<object, Claim> {
  return (shared ??= (globals()[Symbol.for('stellar.angular.claims')] ??= new WeakMap()) as WeakMap<object, Claim>);
}

export function placeIn(instance: string | undefined, path: Path): StatePlace | undefined {
  return instance === undefined ? undefined : { instance, path };
}

export const within = ({ instance, path }: StatePlace, ...keys: Path): StatePlace => ({
  instance,
  path: [...path, ...keys],
});

export function distinct(places: StatePlace[]): StatePlace[] {
  return [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
}

/** A claimed signal, or one of its deep signals, as `user.name` is of `user`. */
function claimedAs(node: SignalNode): { place?: StatePlace; signal?: object } | undefined {
  const claim = claims().get(node);
  if (claim) return { place: claim.place(), signal: claim.signal };
  const [source, ...others] = producersOf(node);
  const outer = source && !others.length ? claimedAs(source) : undefined;
  if (!outer?.signal) return undefined;
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(outer.signal))) {
    if (nodeOf(value) === node) return { place: outer.place && within(outer.place, key), signal: value as object };
  }
  return undefined;
}

/** The one place that a signal is, as opposed to those that it is computed from. */
export const placeOfSignal = (node: SignalNode): StatePlace | undefined => claimedAs(node)?.place;

/** The recorded state that a signal is, or that a computed or a template read when it last ran. */
export function placesBehind(start: SignalNode): StatePlace[] {
  const places: StatePlace[] = [];
  const reached = new Set([start]);
  for (const node of reached) {
    const claimed = claimedAs(node);
    if (claimed?.place) places.push(claimed.place);
    if (!claimed) for (const producer of producersOf(node)) reached.add(producer);
  }
  return distinct(places);
}
