import type { LogEvent, StateEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { errorIn, operationOf } from '../queries/operations.ts';
import { replaysOf } from '../queries/replays.ts';
import { originOf, showChange } from '../queries/wording.ts';
import { type Encoded, isLeaf, isObject, type Json, present } from '../values/encoded.ts';
import type { Change } from '../values/patch.ts';
import { childAt } from '../values/path.ts';
import { weigh } from '../values/weigh.ts';
import type { RecordingNode, RequestNode, SnapshotNode } from './recording.ts';

const SMALL_CHARS = 500;

type Details<Node = RecordingNode> = Node extends RecordingNode ? Omit<Node, 'id' | 't'> : never;

function askedIn(exchange: Exchange): Pick<RequestNode, 'method' | 'url' | 'operation'> {
  const { method, url } = exchange.request;
  return { method, url, operation: operationOf(exchange)?.name };
}

/** For one pass over a log's events after `after`: gives what each one's node says, if it has a node. */
export function nodeMaker(log: Log, after: number): (event: LogEvent) => Details | undefined {
  const replayOf = replaysOf(log);
  // A replay changes its containers in place, so a big one is weighed once and not at every change.
  const big = new WeakSet<object>();

  function summarise(value: Encoded = null): Json {
    if (Array.isArray(value)) return value.length;
    if (isLeaf(value) || !(big.has(value as object) || weigh(value) > SMALL_CHARS)) return present(value);
    big.add(value as object);
    return '{…}';
  }

  function changesOf(event: StateEvent): Partial<SnapshotNode> {
    const replay = replayOf(event);
    const changes: Change[] = [];
    const byField = isObject(replay.draft) && event.patch.every(({ path }) => path.length);
    const fields = [...new Set(event.patch.map(({ path }) => (byField ? String(path[0]) : '(state)')))];
    const summaries = (): Json[] => fields.map((key) => summarise(byField ? childAt(replay.draft, key) : replay.draft));
    const before = summaries();
    replay.apply(event.patch, changes);
    const delta = Object.fromEntries(summaries().map((now, i) => [fields[i], [before[i], now]]));
    return { delta, changes: changes.map(showChange), ...originOf(log, event), note: event.note };
  }

  return (event) => {
    if (event.type === 'trigger') return { type: event.kind, label: event.label };
    if (event.type === 'request')
      return { type: 'http-request', ...askedIn(log.exchanges.get(event.seq) ?? { request: event }) };
    if (event.type === 'response') {
      const { status, duration, error, aborted, request } = event;
      const exchange = log.exchanges.get(request);
      const asked = exchange && request <= after && askedIn(exchange);
      return {
        type: 'http-response',
        status,
        duration,
        error: error ?? (exchange && errorIn(exchange)),
        aborted,
        ...asked,
      };
    }
    const instance = (event.type === 'store' || event.type === 'state') && log.instances.get(event.instance);
    if (!instance) return undefined;
    return {
      type: 'state-snapshot',
      store: instance.store.name,
      instanceId: instance.id,
      snapshotIndex: instance.indexAt(event.seq),
      ...(event.type === 'state' && changesOf(event)),
    };
  };
}
