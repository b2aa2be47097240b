import type { RelayLimits, RelayOptions, TokenPair } from './api.ts';

export const LONGEST_TIMER_MS = 2 ** 31 - 1;

const DEFAULT_LIMITS: RelayLimits = {
  pages: 20,
  pageSilenceMs: 120_000,
  sessions: 20,
  sessionIdleMs: 600_000,
  sessionMs: 43_200_000,
  callsAtOnce: 16,
  callsPerMinute: 600,
  callMs: 120_000,
};

/** Visible ASCII, which a header can carry. */
const TOKEN = /^[!-~]{16,512}$/;

export interface Settings {
  pairs: TokenPair[];
  origins?: string[];
  limits: RelayLimits;
  allowAppQuestions: boolean;
}

function refuse(problem: string): never {
  throw new TypeError(`[Stellar] The relay ${problem}.`);
}

function readPair(given: TokenPair | string, i: number): TokenPair {
  const { agent, page, expiresAt } =
    typeof given === 'string' ? { agent: given, page: given } : (Object(given) as TokenPair);
  // The error never quotes a token, since it may end up in a log.
  if (![agent, page].every((token) => typeof token === 'string' && TOKEN.test(token)))
    refuse(
      `needs tokens[${i}] to be { agent, page }, each of 16 to 512 ASCII characters with no space. Make each with "openssl rand -hex 24"`,
    );
  if (expiresAt !== undefined && !(expiresAt instanceof Date && expiresAt.getTime() >= 0))
    refuse(`needs tokens[${i}].expiresAt to be a valid Date`);
  return { agent, page, expiresAt };
}

function readPairs(tokens: RelayOptions['tokens']): TokenPair[] {
  if (!Array.isArray(tokens) || !tokens.length)
    refuse('needs tokens, as in createRelay({ tokens: [{ agent, page }] })');
  const pairs = tokens.map(readPair);
  const all = pairs.flatMap(({ agent, page }) => (agent === page ? [agent] : [agent, page]));
  if (new Set(all).size < all.length) refuse('was given one token twice. Give each pair its own');
  return pairs;
}

function readOrigins(origins: readonly string[]): string[] {
  const wrong = (): never =>
    refuse('needs origins to be a list of whole origins, as in ["https://preview.example.com"]');
  if (!Array.isArray(origins)) wrong();
  return origins.map((text) => (!String(text).includes('*') && webOrigin(text)) || wrong());
}

function readLimits(given: Partial<RelayLimits> = {}): RelayLimits {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      refuse(`has no limit "${name}". It has: ${Object.keys(DEFAULT_LIMITS).join(', ')}`);
    if (!Number.isInteger(value) || value < 1 || value > LONGEST_TIMER_MS)
      refuse(`needs limits.${name} to be a whole number from 1 to ${LONGEST_TIMER_MS}`);
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) };
}

/** The origin of an http or https address. */
export function webOrigin(text: string | null): string | undefined {
  const url = URL.canParse(text ?? '') ? new URL(text as string) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url.origin : undefined;
}

/** Throws for options that cannot be what was meant, since a relay must not start with a guard missing. */
export function readOptions(options: RelayOptions): Settings {
  const { tokens, origins, limits, allowAppQuestions } = Object(options) as RelayOptions;
  return {
    pairs: readPairs(tokens),
    origins: origins === undefined ? undefined : readOrigins(origins),
    limits: readLimits(limits),
    allowAppQuestions: allowAppQuestions === true,
  };
}
