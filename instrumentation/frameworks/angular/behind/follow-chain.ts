import type { StatePlace } from '../../../../core/protocol/behind.ts';
import { currentRecorder } from '../../../recorder/current.ts';
import { isPlainObject } from '../../../values/capture/plain-object.ts';
import { hasMethods } from '../internals/classes.ts';
import { nodeOf } from '../internals/graph.ts';
import { claims, placeOfSignal, placesBehind, within } from '../recorded/places.ts';

/** So many values are looked through for a row. */
const MAX_LOOKED_AT = 50_000;

/** The leading steps that only read a property. */
export function keysAmong(steps: string[]): string[] {
  const end = steps.findIndex((step) => step.includes('(') || step === 'length');
  return end < 0 ? steps : steps.slice(0, end);
}

/** An observable shows the subject that it is piped from. */
function claimedSource(value: unknown): StatePlace | undefined {
  if (Object(value) !== value) return undefined;
  const place = claims()
    .get(value as object)
    ?.place();
  return place ?? (hasMethods(value, 'lift') ? claimedSource((value as { source?: unknown }).source) : undefined);
}

/** The state that a chain of a component's members gives. Nothing if it goes through a method or a getter. */
export function followChain(holder: unknown, steps: string[]): StatePlace[] | undefined {
  const [step, ...rest] = steps;
  const claimed = claimedSource(holder);
  const name = step?.replace(/\(.*/, '');
  const member = name && Object(holder) === holder ? Object.getOwnPropertyDescriptor(holder, name) : undefined;
  const node = nodeOf(member?.value);
  if (node && (step?.endsWith('()') || !rest.length)) {
    const place = placeOfSignal(node);
    return place ? [within(place, ...keysAmong(rest))] : placesBehind(node);
  }
  if (claimed) return [claimed];
  if (!step) return [];
  return member && 'value' in member && step === name ? followChain(member.value, rest) : undefined;
}

/** Where in some recorded state a block's row is, by its identity. */
export function placeOfRow(row: unknown, around: StatePlace[]): StatePlace | undefined {
  if (typeof row !== 'object' || !row) return undefined;
  const valueAt = ({ instance, path }: StatePlace): unknown =>
    path.reduce((value, key) => (value as never)?.[key], currentRecorder()?.stores.get(instance)?.source.read());
  const queue = around.map((place) => ({ place, value: valueAt(place) }));
  for (const { place, value } of queue) {
    if (value === row) return place;
    if (queue.length > MAX_LOOKED_AT || !(Array.isArray(value) || isPlainObject(value))) continue;
    for (const [key, inner] of Object.entries(value as object)) {
      const step = Array.isArray(value) ? Number(key) : key;
      if (typeof inner === 'object') queue.push({ place: within(place, step), value: inner });
    }
  }
  return undefined;
}
