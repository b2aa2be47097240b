import type { TriggerDetails } from '../../recorder/recorder.ts';

/** One step of one request of RTK Query. */
export interface RequestAction {
  api: string;
  kind: 'Query' | 'Mutation';
  step: 'pending' | 'fulfilled' | 'rejected';
  endpoint: string;
  requestId: unknown;
  arg: { originalArgs?: unknown; subscribe?: boolean; forceRefetch?: unknown; startReason?: string };
  /** The request was never sent, since the cache has the answer or awaits it. */
  skipped: boolean;
}

interface Action {
  type?: unknown;
  payload?: unknown;
  error?: unknown;
  meta?: { arg?: RequestAction['arg'] & { endpointName?: unknown }; requestId?: unknown; condition?: boolean };
}

const REQUEST = /^(.+)\/execute(Query|Mutation)\/(pending|fulfilled|rejected)$/;

const BOOKKEEPING = [
  '/config/middlewareRegistered',
  '/internalSubscriptions/subscriptionsUpdated',
  '/subscriptions/updateSubscriptionOptions',
  '/subscriptions/unsubscribeQueryResult',
  '/invalidation/updateProvidedBy',
  '/queries/removeQueryResult',
  '/mutations/removeMutationResult',
  ...['focused', 'unfocused', 'online', 'offline'].map((event) => `__rtkq/${event}`),
];

export function asRequestAction(action: unknown): RequestAction | undefined {
  const { type, meta } = Object(action) as Action;
  const [, api, kind, step] = (typeof type === 'string' && REQUEST.exec(type)) || [];
  if (!api || typeof meta?.arg?.endpointName !== 'string') return undefined;
  const { arg, requestId, condition } = meta;
  return { api, kind, step, endpoint: arg.endpointName, requestId, arg, skipped: !!condition } as RequestAction;
}

/** How one of RTK Query's actions reads: by its endpoint, without the ids that tie its steps together. */
export function describeRtkQuery(action: Action): ({ label: string } & TriggerDetails) | undefined {
  const type = String(action.type);
  if (BOOKKEEPING.some((ending) => type.endsWith(ending))) return { label: type, routine: true };
  const request = asRequestAction(action);
  if (!request) return undefined;
  const { api, endpoint, step, arg, skipped } = request;
  const label = `${api}/${endpoint}/${skipped ? 'skipped' : step}`;
  const parts = { arg: arg.originalArgs, payload: action.payload, error: skipped ? undefined : action.error };
  const given = Object.entries(parts).filter(([, part]) => part !== undefined);
  return { label, owner: endpoint, routine: skipped, payload: given.length ? Object.fromEntries(given) : undefined };
}
