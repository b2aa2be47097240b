/** Reaches the effects that React has still to run when it tells of a commit. */
import { type Effect, type Fiber, hasHooks } from './fiber.ts';

/** Bits of an effect's `tag`. */
const DUE = 1;
const LAYOUT = 4;
const PASSIVE = 8;
/** The bit of a fiber's `flags` that says that it has passive effects to run. */
const HAS_PASSIVE = 2048;
/** The bit of a fiber's `mode` under which React runs a new component's effects twice. */
const STRICT_EFFECTS = 16;

/** Called just before an effect or its clean-up. `again` says that this is StrictMode's second run. */
export type BeforeEffect = (fiber: Fiber, again: boolean) => void;

function forEachEffect(fiber: Fiber, visit: (effect: Effect) => void): void {
  const last = hasHooks(fiber) ? fiber.updateQueue?.lastEffect : undefined;
  for (let effect = last?.next; effect; effect = effect === last ? undefined : effect.next) visit(effect);
}

function precedeCleanUp(fiber: Fiber, effect: Effect, before: BeforeEffect): void {
  const holder = effect.inst ?? effect;
  const { destroy } = holder;
  if (typeof destroy === 'function') holder.destroy = () => (before(fiber, false), destroy());
}

/** For a fiber that a commit has rendered. Its layout effects have had their first run by now. */
export function precedeEffects(fiber: Fiber, before: BeforeEffect): void {
  const runsTwice = !fiber.alternate && !!(fiber.mode & STRICT_EFFECTS);
  if (!runsTwice && !(fiber.flags & HAS_PASSIVE)) return;
  forEachEffect(fiber, (effect) => {
    const { tag, create } = effect;
    if (!(tag & DUE) || !(tag & (runsTwice ? PASSIVE | LAYOUT : PASSIVE)) || typeof create !== 'function') return;
    let runs = tag & PASSIVE ? 0 : 1;
    effect.create = () => (before(fiber, ++runs === 2 && runsTwice), create());
    if (tag & PASSIVE) precedeCleanUp(fiber, effect, before);
  });
}

/** For a fiber that a commit removes. */
export function precedeCleanUps(fiber: Fiber, before: BeforeEffect): void {
  forEachEffect(fiber, (effect) => effect.tag & PASSIVE && precedeCleanUp(fiber, effect, before));
}
