/** The relay's public types. They import nothing, since the package brings no other with it. */

/** Joins the pages that have one token to the agents that have the other. Each has 16 characters or more. */
export interface TokenPair {
  /** Lets an agent see and operate these pages. Keep it secret. */
  agent: string;
  /** Only lets a page offer itself, so it can stand in a preview's code. */
  page: string;
  /** From then on both are refused, and what is connected is closed. */
  expiresAt?: Date;
}

/** Each holds for one token, so that none can use up another's share. */
export interface RelayLimits {
  /** Connected pages. The default is 20. */
  pages: number;
  /** How long a page may stay silent when asked for a sign of life. The default is 120,000. */
  pageSilenceMs: number;
  /** Agents' sessions. The default is 20. */
  sessions: number;
  /** How long a session lasts with no request or stream open. The default is 600,000. */
  sessionIdleMs: number;
  /** How long a session lasts at most. The default is 43,200,000, which is 12 hours. */
  sessionMs: number;
  /** The default is 16. */
  callsAtOnce: number;
  /** The default is 600. */
  callsPerMinute: number;
  /** How long a call may take before it is cancelled. The default is 120,000. */
  callMs: number;
}

export interface RelayOptions {
  /** A lone string serves both sides, so whoever can read it in the page can act as an agent. */
  tokens: readonly (TokenPair | string)[];
  /** The only origins whose pages may connect. By default any may, given a token. */
  origins?: readonly string[];
  limits?: Partial<RelayLimits>;
  /** Lets apps put questions to agents with `askAgent`. */
  allowAppQuestions?: boolean;
}

export interface Relay {
  /** Serves pages at `/__stellar` and agents at `/mcp`, under any prefix. Pass on the runtime's second argument. */
  fetch(request: Request, runtime?: unknown): Promise<Response>;
  /** For `Bun.serve`. */
  websocket: {
    message(socket: unknown, message: unknown): void;
    open(socket: unknown): void;
    close(socket: unknown): void;
  };
  /** Disconnects every page and agent. */
  close(): Promise<void>;
}
