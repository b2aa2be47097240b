/** The private parts of React 18 and 19 that Stellar reads, in a development build. */

export type Dispatch = (...args: unknown[]) => unknown;

export interface Hook {
  memoizedState: unknown;
  queue: { dispatch?: Dispatch; lastRenderedState?: unknown } | null;
  next: Hook | null;
}

interface ContextUse {
  context: Context;
  memoizedValue: unknown;
  next: ContextUse | null;
}

export interface Context {
  displayName?: string;
}

export interface Effect {
  tag: number;
  create: () => unknown;
  /** React 19 keeps the clean-up in `inst`, and React 18 on the effect. */
  destroy?: () => unknown;
  inst?: { destroy?: () => unknown };
  /** They form a ring. */
  next: Effect;
}

export interface FiberRoot {
  current: Fiber;
  pendingLanes: number;
  /** By lane, the fibers with an update that no render has taken up. */
  pendingUpdatersLaneMap?: Set<Fiber>[];
  /** Those that the present render has. */
  memoizedUpdaters?: Set<Fiber>;
}

export interface Fiber {
  tag: number;
  mode: number;
  flags: number;
  lanes: number;
  updateQueue: { lastEffect?: Effect | null } | null;
  type: unknown;
  elementType: unknown;
  memoizedProps: { value?: unknown } | null;
  /** For a function component, its first hook. */
  memoizedState: unknown;
  dependencies: { firstContext: ContextUse | null } | null;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  /** React keeps two copies of each fiber, and renders into them in turn. */
  alternate: Fiber | null;
  /** The component that wrote this one's element. A server component is no fiber, and has no `tag`. */
  _debugOwner?: Fiber | null;
}

export const PROVIDER = 10;
const FUNCTION_COMPONENT = 0;
/** In React 18, a function component during its first render. */
const NOT_YET_KNOWN = 2;
const FORWARD_REF = 11;
const SIMPLE_MEMO = 15;

export const hasHooks = ({ tag }: Fiber): boolean =>
  tag === FUNCTION_COMPONENT || tag === NOT_YET_KNOWN || tag === FORWARD_REF || tag === SIMPLE_MEMO;

export function hooksOf(fiber: Fiber): Hook[] {
  const hooks: Hook[] = [];
  const first = hasHooks(fiber) ? fiber.memoizedState : null;
  for (let hook = first as Hook | null; hook; hook = hook.next) hooks.push(hook);
  return hooks;
}

/** What a `useMemo` or `useCallback` depends on. Empty for another hook. */
export function memoInputs(hook: Hook | undefined): unknown[] {
  const memo = hook?.queue === null ? hook.memoizedState : undefined;
  return Array.isArray(memo) && Array.isArray(memo[1]) ? (memo[1] as unknown[]) : [];
}

export function contextOf(provider: Fiber): Context {
  // React 18 has a provider object beside the context.
  return (provider.type as { _context?: Context })._context ?? (provider.type as Context);
}

export function isSameFiber(a: Fiber | null | undefined, b: Fiber): boolean {
  return a === b || a?.alternate === b;
}

/** Looks a fiber up in a map that may know it by its other copy. */
export function lookUp<Value>(map: WeakMap<Fiber, Value>, fiber: Fiber): Value | undefined {
  return map.get(fiber) ?? (fiber.alternate ? map.get(fiber.alternate) : undefined);
}

/** Visits the fibers that a commit may have added or changed, parents first. */
export function visitCommitted(root: Fiber, visit: (fiber: Fiber) => void): void {
  const waiting = [root];
  for (let fiber = waiting.pop(); fiber; fiber = waiting.pop()) {
    visit(fiber);
    if (fiber.sibling) waiting.push(fiber.sibling);
    if (fiber.child && fiber.child !== fiber.alternate?.child) waiting.push(fiber.child);
  }
}

/** As React's DevTools would call it. Empty for an anonymous one. */
export function componentName({ type, elementType }: Fiber): string {
  const { render } = Object(type) as { render?: unknown };
  const named = [elementType, type, render].map((part) => Object(part) as { displayName?: unknown; name?: unknown });
  const names = [...named.map(({ displayName }) => displayName), ...named.map(({ name }) => name)];
  // Fast Refresh assigns an anonymous component to a variable `_c`, and so names it that.
  return (names.find((name) => typeof name === 'string' && name && !/^_c\d*$/.test(name)) as string | undefined) ?? '';
}
