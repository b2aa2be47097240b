/** The parts of TanStack Query 4 and 5 that Stellar uses. */

export interface Query {
  queryKey: unknown;
  state: { status: string; fetchStatus?: string; data?: unknown; error?: unknown; isInvalidated?: boolean };
}

export interface Mutation {
  options: { mutationKey?: unknown; mutationFn?: { name: string } };
  state: { status: string; isPaused?: boolean; variables?: unknown; data?: unknown; error?: unknown };
}

export interface CacheEvent {
  type: string;
  query?: Query;
  mutation?: Mutation;
  action?: { type: string };
}

interface Cache<Entry> {
  getAll(): Entry[];
  subscribe(listener: (event: CacheEvent) => void): () => void;
}

export interface QueryClient {
  getQueryCache(): Cache<Query>;
  getMutationCache(): Cache<Mutation>;
}

export function isQueryClient(value: unknown): value is QueryClient {
  // By its prototype, since a context may hold a proxy that answers to any name.
  const methods = typeof value === 'object' && value ? (Object.getPrototypeOf(value) as Partial<QueryClient>) : null;
  return typeof methods?.getQueryCache === 'function' && typeof methods.getMutationCache === 'function';
}
