/** One message between peers: a call (with an `id` if it wants an answer), or the answer to one. */
export type PeerMessage =
  { id?: number; method: string; params?: unknown } | { id: number; result?: unknown; error?: string };

/** A set of methods, each of the form `name(params): result`. */
export type Methods<M> = { [K in keyof M]: (params: never) => unknown };
export type Params<F> = F extends (params: infer P) => unknown ? P : never;
export type Result<F> = F extends (params: never) => infer R ? R : never;
export type Handlers<M> = { [K in keyof M]?: (params: Params<M[K]>) => Result<M[K]> | Promise<Result<M[K]>> };

/** Calls a method on the other side. */
export type Ask<M> = <K extends keyof M & string>(method: K, params: Params<M[K]>) => Promise<Result<M[K]>>;

export interface Peer<Remote> {
  ask: Ask<Remote>;
  /** Calls a method and wants no answer. */
  tell<K extends keyof Remote & string>(method: K, params: Params<Remote[K]>): void;
  /** Takes whatever came over the wire. What is not a message is dropped. */
  receive(message: unknown): void;
  /** Fails the calls in flight, and all later ones, with this reason. */
  close(reason: string): void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Calls and answers over any ordered channel. Every link in Stellar speaks this. */
export function createPeer<Remote, Local>(
  send: (message: PeerMessage) => void,
  handlers: Handlers<Local>,
): Peer<Remote> {
  const waiting = new Map<unknown, { resolve(result: never): void; reject(error: Error): void }>();
  let lastId = 0;
  let closed: string | undefined;

  function post(message: PeerMessage): void {
    try {
      if (closed === undefined) send(message);
    } catch (error) {
      // A message can be too big for its channel. Whoever waits on it hears so, and the link stays up.
      if ('method' in message) waiting.get(message.id)?.reject(new Error(messageOf(error)));
      else if (message.error === undefined) post({ id: message.id, error: messageOf(error) });
    }
  }

  async function answer(method: string, params: unknown, id: unknown): Promise<void> {
    let outcome: { result: unknown } | { error: string };
    try {
      const handler =
        Object.hasOwn(handlers, method) && (handlers as Record<string, (params: unknown) => unknown>)[method];
      if (!handler)
        throw new Error(`Unknown method "${method}". Update the Stellar library and extension to the same version.`);
      outcome = { result: await handler(params) };
    } catch (error) {
      outcome = { error: messageOf(error) };
    }
    if (typeof id === 'number') post({ id, ...outcome });
  }

  return {
    ask: (method, params) =>
      new Promise((resolve, reject) => {
        if (closed !== undefined) throw new Error(closed);
        waiting.set(++lastId, { resolve, reject });
        post({ id: lastId, method, params });
      }),
    tell: (method, params) => post({ method, params }),
    receive(message) {
      const { id, method, params, result, error } = Object(message) as Record<string, unknown>;
      if (typeof method === 'string') return void answer(method, params, id);
      const call = waiting.get(id);
      waiting.delete(id);
      if (typeof error === 'string') call?.reject(new Error(error));
      else call?.resolve(result as never);
    },
    close(reason) {
      closed = reason;
      for (const call of waiting.values()) call.reject(new Error(reason));
      waiting.clear();
    },
  };
}
