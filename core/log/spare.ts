/** What a fold spares, so that a busy store cannot take away the answer to "why" for a quiet one. */
import { weigh } from '../values/weigh.ts';
import type { LogEvent } from './events.ts';
import type { Instance } from './instance.ts';

/** How many of a store's latest changes outlast a fold. */
const CHANGES = { shared: 20, component: 1 };
/** As far as a chain of causes is ever listed: a link may be a response and its request. */
const MAX_CAUSES = 48;

export interface Spared {
  /** For each instance, the oldest snapshot to keep. */
  firsts: Map<Instance, number>;
  /** The causes of those changes that the fold would have dropped. */
  causes: Map<number, LogEvent>;
}

export interface Folding {
  instances: Iterable<Instance>;
  /** The last event that goes. */
  upTo: number;
  get(seq: number | undefined): LogEvent | undefined;
  /** Roughly how much may be spared in all. */
  bytes: number;
}

const weights = new WeakMap<LogEvent, number>();

function weightOf(event: LogEvent): number {
  const weight = weights.get(event) ?? weigh(event);
  weights.set(event, weight);
  return weight;
}

/** The newest change of every shared store goes first, then the one before, and components' state last. */
export function spare({ instances, upTo, get, bytes }: Folding): Spared {
  const all = [...instances];
  const firsts = new Map(all.map((instance) => [instance, instance.indexAt(upTo)]));
  const causes = new Map<number, LogEvent>();
  let left = bytes;

  function keep(instance: Instance, index: number): boolean {
    const change = instance.entry(index);
    if (!change || index <= instance.first) return false;
    const chain: LogEvent[] = [];
    for (let event: LogEvent | undefined = change; event && chain.length <= MAX_CAUSES;) {
      if (causes.has(event.seq)) break;
      chain.push(event);
      event = get('request' in event ? event.request : event.cause?.seq);
    }
    const old = chain.filter(({ seq }) => seq <= upTo);
    const weight = old.reduce((sum, event) => sum + weightOf(event), 0);
    // One huge change must not use up what all the others need.
    if (weight > left / 2) return false;
    left -= weight;
    for (const event of old) if (event !== change) causes.set(event.seq, event);
    firsts.set(instance, Math.min(firsts.get(instance) as number, index - 1));
    return true;
  }

  for (const scope of ['shared', 'component'] as const) {
    let open = all.filter(({ store }) => (store.scope ?? 'shared') === scope);
    for (let back = 0; back < CHANGES[scope]; back++)
      open = open.filter((instance) => keep(instance, instance.last - back));
  }
  return { firsts, causes };
}
