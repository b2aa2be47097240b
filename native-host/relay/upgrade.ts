/** No standard says how a server accepts a WebSocket. This is all that the relay knows of each runtime. */
import type { PageSocket } from '../bridge/page-socket.ts';
import type { Relay } from './api.ts';

type Accept = (socket: PageSocket) => void;

/** What the second argument of `fetch` may be. */
export interface Runtime {
  /** Bun's server. */
  upgrade?(request: Request, options: { data: BunSocket }): boolean;
  /** From `serveRelay`, for Node. */
  takeSocket?(accept: Accept): void;
}

interface Globals {
  Deno?: { upgradeWebSocket(request: Request): { socket: PageSocket; response: Response } };
  WebSocketPair?: new () => { 0: unknown; 1: PageSocket & { accept(): void } };
}

const NO_RUNTIME =
  'This relay cannot accept a WebSocket. On Bun, pass the server as the second argument of fetch. ' +
  'On Node, use serveRelay from stellar-devtools/relay/node.';

/** Bun reports a socket's events to the server. This gives them to listeners on the socket, as the others do. */
class BunSocket implements PageSocket {
  raw?: Pick<PageSocket, 'send' | 'close'>;
  readonly listeners = new Map<string, (event: { data: unknown }) => void>();

  send(text: string): void {
    this.raw?.send(text);
  }
  close(): void {
    this.raw?.close();
  }
  addEventListener(type: string, listener: (event: { data: unknown }) => void): void {
    this.listeners.set(type, listener);
  }
}

const ours = (raw: unknown): BunSocket => (raw as { data: BunSocket }).data;

export const BUN_HANDLERS: Relay['websocket'] = {
  open: (raw) => void (ours(raw).raw = raw as BunSocket['raw']),
  message: (raw, data) => ours(raw).listeners.get('message')?.({ data }),
  close: (raw) => ours(raw).listeners.get('close')?.({ data: undefined }),
};

/** Hands the request's socket to `accept` at once. Where the runtime has answered by itself, it drops the response. */
export function upgrade(request: Request, runtime: Runtime | undefined, accept: Accept): Response {
  const { Deno, WebSocketPair } = globalThis as Globals;
  if (runtime?.takeSocket) {
    runtime.takeSocket(accept);
    return new Response();
  }
  if (typeof runtime?.upgrade === 'function') {
    const socket = new BunSocket();
    if (!runtime.upgrade(request, { data: socket }))
      return new Response('That is no WebSocket handshake.', { status: 400 });
    accept(socket);
    return new Response();
  }
  if (Deno) {
    const { socket, response } = Deno.upgradeWebSocket(request);
    accept(socket);
    return response;
  }
  if (WebSocketPair) {
    const { 0: webSocket, 1: socket } = new WebSocketPair();
    socket.accept();
    accept(socket);
    return new Response(null, { status: 101, webSocket } as ResponseInit);
  }
  return new Response(NO_RUNTIME, { status: 501 });
}
