import { BRIDGE_PATH, MCP_PATH } from '../../core/protocol/bridge.ts';
import { KNOCK_IMAGE, knockHeaders } from '../bridge/knock.ts';
import { offeredToken } from '../mcp/offered-token.ts';
import type { Relay, RelayOptions, TokenPair } from './api.ts';
import { drain } from './drain.ts';
import { pairFinder, type Side } from './keys.ts';
import { readOptions, webOrigin } from './options.ts';
import { Room } from './room.ts';
import { BUN_HANDLERS, type Runtime, upgrade } from './upgrade.ts';

const WRONG_TOKEN = {
  page: 'The token is missing or is no page token of this relay. Pass one as withStellarBridge({ url, token }).',
  agent: 'The token is missing or is no agent token of this relay. Send one as "Authorization: Bearer <token>".',
};

/** A page may read the reason, so that it can show it to its developer. */
function refusal(status: number, reason: string): Response {
  const headers = {
    'access-control-allow-origin': '*',
    'cache-control': 'no-store',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  };
  return new Response(reason, { status, headers });
}

const wantsSocket = ({ headers }: Request): boolean => headers.get('upgrade')?.toLowerCase() === 'websocket';

function sideOf({ pathname }: URL): Side | undefined {
  if (pathname.endsWith(BRIDGE_PATH)) return 'page';
  return pathname.endsWith(MCP_PATH) ? 'agent' : undefined;
}

/**
 * Joins pages to agents that are on another machine. It keeps nothing but its live connections, so all requests must
 * reach one instance: one process, or one Durable Object.
 *
 * @example
 * Deno.serve(createRelay({ tokens: [{ agent: AGENT_TOKEN, page: PAGE_TOKEN }] }).fetch);
 */
export function createRelay(options: RelayOptions): Relay {
  const settings = readOptions(options);
  const { pairs, origins, limits } = settings;
  const findPair = pairFinder(pairs);
  const rooms = new Map<TokenPair, Room>();

  function roomOf(pair: TokenPair): Room {
    const room = rooms.get(pair) ?? new Room(settings, pair.expiresAt);
    rooms.set(pair, room);
    return room;
  }

  function servePage(request: Request, runtime: Runtime | undefined, { pages }: Room): Response {
    const named = request.headers.get('origin');
    const origin = webOrigin(named);
    if (named !== null && origins && !origins.includes(named))
      return refusal(403, "This page's origin is not among the relay's origins. Add it there.");
    if (pages.size >= limits.pages)
      return refusal(429, `This token has ${pages.size} pages, which is its limit. Close one.`);
    // A browser names no origin when a page asks its own for an image.
    if (!wantsSocket(request)) return new Response(KNOCK_IMAGE, { headers: knockHeaders(origin ?? '*') });
    if (!origin) return refusal(403, 'Only an http or https page can connect here.');
    return upgrade(request, runtime, (socket) => pages.accept(socket, origin));
  }

  async function serveAgent(request: Request, { sessions }: Room): Promise<Response> {
    const origin = request.headers.get('origin');
    if (origin !== null && !origins?.includes(origin))
      return refusal(403, 'A page of that origin may not act as an agent.');
    if (wantsSocket(request)) return refusal(400, 'Agents reach the relay over Streamable HTTP, not over a WebSocket.');
    return sessions.handle(request);
  }

  async function route(request: Request, runtime: Runtime | undefined): Promise<Response> {
    const url = new URL(request.url);
    const side = sideOf(url);
    if (!side) return refusal(404, `Stellar's relay serves pages at ${BRIDGE_PATH} and agents at ${MCP_PATH}.`);
    const pair = await findPair(side, offeredToken(request.headers.get('authorization'), url) ?? '');
    if (!pair) return refusal(401, WRONG_TOKEN[side]);
    if (pair.expiresAt && pair.expiresAt.getTime() <= Date.now())
      return refusal(401, 'The token has expired. Get a new one from whoever runs this relay.');
    return side === 'page' ? servePage(request, runtime, roomOf(pair)) : serveAgent(request, roomOf(pair));
  }

  return {
    async fetch(request, runtime) {
      const response = await route(request, runtime as Runtime | undefined);
      if (response.status >= 400) await drain(request);
      return response;
    },
    websocket: BUN_HANDLERS,
    async close() {
      const open = [...rooms.values()];
      rooms.clear();
      await Promise.all(open.map((room) => room.close()));
    },
  };
}
