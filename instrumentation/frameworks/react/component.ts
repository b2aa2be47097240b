import type { Thread } from '../../recorder/thread.ts';
import { componentName, type Fiber, type Hook } from './fiber.ts';
import type { StateSite } from './state-site.ts';
import type { Outcome, Update } from './updates.ts';

/** What the instances of one component function share. */
export interface Kind {
  name: string;
  /** By the hook's position. */
  sites: Map<number, StateSite>;
  mounted: number;
  /** Settles when `name` and the names of the sites are final. */
  lookup?: Promise<unknown>;
  known?: true;
}

/** One `useState` or `useReducer` of one instance. */
export interface Slot {
  component: Component;
  site: StateSite;
  queue: NonNullable<Hook['queue']>;
  isReducer: boolean;
  /** Sets the state for time travel, which is no update of the app's. */
  restore(state: unknown): void;
  /** As of the last commit. */
  state: unknown;
  updates: Update[];
  /** Its last change as one of a crowd, and its state before the first. */
  unlogged?: { from: unknown; outcome: Outcome };
  /** The app declares this state to Stellar itself. */
  declared?: boolean;
}

/** One instance of a component that has state which may be the app's. */
export interface Component {
  fiber: Fiber;
  kind: Kind;
  slots: Map<number, Slot>;
  phase: 'rendering' | 'mounted' | 'unmounted';
  mountedIn?: Thread;
}

export function kindOf(fiber: Fiber): Kind {
  return { name: componentName(fiber), sites: new Map(), mounted: 0 };
}

async function readNames(kind: Kind): Promise<void> {
  const sites = [...kind.sites.values()];
  await Promise.all(sites.map((site) => (site.names === null ? undefined : site.lookUp())));
  // In `const Row = memo(function Row() {})`, a compiler calls the function `Row2`.
  if (/^$|\d$/.test(kind.name)) {
    const constant = await sites.find(({ names }) => names)?.constant();
    if (constant && (!kind.name || kind.name.startsWith(constant))) kind.name = constant;
  }
  kind.name = kind.name.replace(/\$\d+$/, '') || 'Anonymous';
  kind.known = true;
}

/** Reads a kind's names from the source. Nothing if they are known already. */
export function lookUpNames(kind: Kind): Promise<unknown> | undefined {
  return kind.known ? undefined : (kind.lookup ??= readNames(kind));
}
