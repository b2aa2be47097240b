import type { ResponseEvent } from '../../../../core/log/events.ts';
import type { Exchange } from '../../../../core/log/log.ts';
import { errorIn } from '../../../../core/queries/operations.ts';

/** The name of a colour in the theme, and of the class that applies it. */
export type Tone = 'green' | 'yellow' | 'red' | 'orange' | 'blue' | 'store' | 'quiet';

export interface Outcome {
  /** The status, or a word where there is none. */
  text: string;
  tone: Tone;
}

export function outcomeOf(response?: Pick<ResponseEvent, 'status' | 'error' | 'aborted'>): Outcome {
  if (!response) return { text: 'pending', tone: 'quiet' };
  const { status, error, aborted } = response;
  if (aborted && !status) return { text: 'aborted', tone: 'quiet' };
  if (!status) return error === undefined ? { text: 'opaque', tone: 'quiet' } : { text: 'failed', tone: 'red' };
  if (status >= 400) return { text: String(status), tone: status >= 500 ? 'red' : 'yellow' };
  const broke = error !== undefined && !aborted;
  return broke ? { text: `${status} failed`, tone: 'red' } : { text: String(status), tone: 'green' };
}

/** What went wrong, which for GraphQL and tRPC may stand in the body of a response with status 200. */
export function errorOf(exchange: Exchange): string | undefined {
  return exchange.response?.error ?? errorIn(exchange);
}

export function outcomeOfExchange(exchange: Exchange): Outcome {
  return outcomeOf(exchange.response && { ...exchange.response, error: errorOf(exchange) });
}
