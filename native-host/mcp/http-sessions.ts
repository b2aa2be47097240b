import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Reach } from '../hub/reach.ts';
import { serveAgent } from './server.ts';

/** Few clients say goodbye, so a session with no request or stream open for this long has ended. */
const IDLE_MS = 30 * 60_000;

interface Session {
  transport: StreamableHTTPServerTransport;
  open: number;
  expiry?: NodeJS.Timeout;
}

/** Gives the handler of Streamable HTTP requests. Each session is one agent. */
export function httpSessions(reach: Reach): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const sessions = new Map<unknown, Session>();

  async function begin(): Promise<Session> {
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => void sessions.set(id, session),
    });
    const session: Session = { transport, open: 0 };
    transport.onclose = () => sessions.delete(transport.sessionId);
    await serveAgent(reach, transport);
    return session;
  }

  return async (request, response) => {
    const id = request.headers['mcp-session-id'];
    const session = id ? sessions.get(id) : await begin();
    if (!session) return void response.writeHead(404).end('That session has ended. Initialize a new one.');
    session.open++;
    clearTimeout(session.expiry);
    response.on('close', () => {
      if (--session.open || !sessions.has(session.transport.sessionId)) return;
      session.expiry = setTimeout(() => void session.transport.close(), IDLE_MS);
    });
    await session.transport.handleRequest(request, response);
  };
}
