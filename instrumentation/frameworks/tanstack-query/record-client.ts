import type { StatePlace } from '../../../core/protocol/behind.ts';
import { present } from '../../../core/values/encoded.ts';
import { attachFound } from '../../observers/stores/attach-found.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import type { CacheEvent, Mutation, Query, QueryClient } from './query-client.ts';

const MAX_LABEL = 200;

const places = new WeakMap<object, () => StatePlace | undefined>();

/** Where a query is in the recorded state. */
export function placeOfQuery(query: object): StatePlace | undefined {
  return places.get(query)?.();
}

/** `['todos', 7, { done: true }]` reads `todos/7({"done":true})`. It is sanitized while it still has its structure. */
function labelOf({ sanitizer, log }: Recorder, key: unknown): string {
  const parts = [key].flat();
  if (log.load.mode === 'structure') return typeof parts[0] === 'string' ? parts[0] : 'query';
  const shown = [present(sanitizer.value(parts))].flat(2);
  const label = shown
    .map((part, at) => (typeof part === 'object' && part ? `(${JSON.stringify(part)})` : `${at ? '/' : ''}${part}`))
    .join('');
  // A key that reads like a secret's name with its value would be hidden whole.
  return sanitizer.text(label.replaceAll(':"[redacted]"', '…'), MAX_LABEL);
}

function mutationLabel(recorder: Recorder, { options }: Mutation): string {
  if (options.mutationKey) return labelOf(recorder, options.mutationKey);
  const name = options.mutationFn?.name;
  return name && name !== 'mutationFn' ? name : 'unnamed';
}

/** Without the times and counts, which change with every request and tell what the history tells. */
function viewOfQuery({ state: { status, fetchStatus, data, error, isInvalidated } }: Query): object {
  return { status, fetchStatus, data, error, ...(isInvalidated && { isInvalidated }) };
}

function viewOfMutation({ state: { status, isPaused, variables, data, error } }: Mutation): object {
  return { status, variables, data, error, ...(isPaused && { isPaused }) };
}

/**
 * Records a client as `{ queries: { [key]: query }, mutations: { [name]: runs[] } }`.
 * Gives the function that ends that.
 */
export function recordQueryClient(recorder: Recorder, client: QueryClient): () => void {
  const queries = new Map<string, object>();
  const labels = new WeakMap<Query, string>();
  const runs = new Map<Mutation, { label: string; view: object }>();
  let state = { queries: {}, mutations: {} };

  /** Two keys may read the same, as when they differ in a secret. */
  function labelAnew(query: Query): string {
    const base = labelOf(recorder, query.queryKey);
    let label = base;
    for (let n = 2; queries.has(label); n++) label = `(${n}) ${base}`;
    labels.set(query, label);
    places.set(query, () => (store?.instance ? { instance: store.instance, path: ['queries', label] } : undefined));
    return label;
  }

  function noteQuery(query: Query, removed = false): void {
    if (removed) queries.delete(labels.get(query) ?? '');
    else queries.set(labels.get(query) ?? labelAnew(query), viewOfQuery(query));
  }

  function noteMutation(mutation: Mutation, removed = false): void {
    const label = runs.get(mutation)?.label ?? mutationLabel(recorder, mutation);
    if (removed) runs.delete(mutation);
    else runs.set(mutation, { label, view: viewOfMutation(mutation) });
  }

  function mutationsByLabel(): object {
    const lists = new Map<string, object[]>();
    for (const { label, view } of runs.values()) lists.set(label, [...(lists.get(label) ?? []), view]);
    return Object.fromEntries(lists);
  }

  /** An entry that was only just added has nothing to tell, unless it came with data. */
  const hasBegun = ({ state }: Query): boolean => state.data !== undefined || state.fetchStatus !== 'idle';

  function onEvent({ type, query, mutation }: CacheEvent): void {
    const removed = type === 'removed';
    if (!removed && type !== 'updated' && !(type === 'added' && query && hasBegun(query))) return;
    if (query) {
      noteQuery(query, removed);
      state = { ...state, queries: Object.fromEntries(queries) };
    } else if (mutation) {
      noteMutation(mutation, removed);
      state = { ...state, mutations: mutationsByLabel() };
    }
    store?.changed();
  }

  for (const query of client.getQueryCache().getAll()) if (hasBegun(query) || query.state.error) noteQuery(query);
  for (const mutation of client.getMutationCache().getAll()) noteMutation(mutation);
  state = { queries: Object.fromEntries(queries), mutations: mutationsByLabel() };

  const store = attachFound(recorder, { name: 'QueryClient', identity: client, read: () => state });
  const caches = store ? [client.getQueryCache(), client.getMutationCache()] : [];
  const ends = caches.map((cache) => cache.subscribe((event) => guarded(() => onEvent(event))));
  return () => {
    for (const end of ends) end();
    store?.detach();
  };
}
