import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { cancelledBy } from './cancelled-by.ts';
import { whenSent } from './when-sent.ts';

/** Bun ends a response that has been silent for 10 s. */
const KEEP_ALIVE_MS = 5_000;
const SESSION_HEADER = 'mcp-session-id';

export interface SessionLimits {
  sessions: number;
  /** Few clients say goodbye, so a session with no request or stream open for this long has ended. */
  sessionIdleMs: number;
  /** Its longest life, however busy. */
  sessionMs?: number;
}

interface Session {
  transport: WebStandardStreamableHTTPServerTransport;
  open: number;
  idle?: ReturnType<typeof setTimeout>;
}

/** Serves Streamable HTTP with Web requests and responses. Each session is one agent. */
export class HttpSessions {
  private readonly sessions = new Map<string, Session>();
  private readonly serve: (transport: Transport) => Promise<void>;
  private readonly limits: SessionLimits;

  constructor(serve: (transport: Transport) => Promise<void>, limits: SessionLimits) {
    this.serve = serve;
    this.limits = limits;
  }

  async handle(request: Request): Promise<Response> {
    const id = request.headers.get(SESSION_HEADER);
    if (!id && this.sessions.size >= this.limits.sessions) {
      const reason = `${this.sessions.size} sessions are open, which is the limit. End one, or wait until one expires.`;
      return new Response(reason, { status: 429 });
    }
    const session = id ? this.sessions.get(id) : await this.begin();
    if (!session) return new Response('That session has ended. Initialize a new one.', { status: 404 });
    session.open++;
    clearTimeout(session.idle);
    try {
      return whenSent(await session.transport.handleRequest(request), request.signal, () => this.release(session));
    } catch (error) {
      this.release(session);
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.sessions.values()].map(({ transport }) => transport.close()));
  }

  /** It counts from here, so that requests which arrive together cannot pass the limit together. */
  private async begin(): Promise<Session> {
    const id = crypto.randomUUID();
    const transport = new WebStandardStreamableHTTPServerTransport({
      sessionIdGenerator: () => id,
      keepAliveMs: KEEP_ALIVE_MS,
    });
    const session: Session = { transport, open: 0 };
    const { sessionMs } = this.limits;
    const expiry = sessionMs && setTimeout(() => void transport.close(), sessionMs);
    this.sessions.set(id, session);
    transport.onclose = () => {
      this.sessions.delete(id);
      clearTimeout(session.idle);
      clearTimeout(expiry);
    };
    transport.onmessage = (message) => {
      const cancelled = cancelledBy(message);
      // Its stream would otherwise wait for ever for an answer.
      if (cancelled !== undefined) transport.closeSSEStream(cancelled);
    };
    await this.serve(transport);
    return session;
  }

  private release(session: Session): void {
    const { transport } = session;
    if (--session.open) return;
    // Its first request was not `initialize`.
    if (!transport.sessionId) void transport.close();
    else if (this.sessions.has(transport.sessionId))
      session.idle = setTimeout(() => void transport.close(), this.limits.sessionIdleMs);
  }
}
