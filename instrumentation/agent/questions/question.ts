import type { Schema } from '../page-tools/definitions.ts';

export interface AgentQuestion<Answer = unknown> {
  prompt: string;
  /** Any value. It is sanitized as a store's state is. */
  context?: unknown;
  /** A Zod schema or a JSON Schema. An answer that does not fit goes back to the agent. */
  responseSchema?: Schema<Answer>;
  /** Withdraws the question. */
  signal?: AbortSignal;
  /** The default is 300,000, and the most is 3,600,000. */
  timeoutMs?: number;
  /** Hears what the agent says while it works. */
  onProgress?: (message: string) => void;
}

/** What `askAgent` rejects with, unless it was called wrongly, which is a `TypeError`. */
export interface AskAgentError extends Error {
  code: 'no-agent' | 'timeout' | 'cancelled' | 'unloaded' | 'stopped' | 'too-large' | 'too-many' | 'off';
}

/** The names are the platform's, which apps already test for. */
const NAMES: Partial<Record<AskAgentError['code'], string>> = { cancelled: 'AbortError', timeout: 'TimeoutError' };

export function questionError(code: AskAgentError['code'], message: string, options?: ErrorOptions): AskAgentError {
  return Object.assign(new Error(`[Stellar] ${message}`, options), { code, name: NAMES[code] ?? 'AskAgentError' });
}
