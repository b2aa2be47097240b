import type { TokenPair } from './api.ts';

export type Side = 'agent' | 'page';

async function digestOf(side: Side, token: string): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(`${side} ${token}`))).join();
}

/** Gives the function that finds a token's pair. It compares digests, so its timing says nothing of any token. */
export function pairFinder(pairs: TokenPair[]): (side: Side, token: string) => Promise<TokenPair | undefined> {
  const entries = (): Promise<[string, TokenPair]>[] =>
    pairs.flatMap((pair) =>
      (['agent', 'page'] as const).map(async (side): Promise<[string, TokenPair]> => [
        await digestOf(side, pair[side]),
        pair,
      ]),
    );
  // Made on first use, since Cloudflare allows no such work while a module loads.
  let byDigest: Promise<Map<string, TokenPair>> | undefined;
  return async (side, token) => {
    byDigest ??= Promise.all(entries()).then((all) => new Map(all));
    return (await byDigest).get(await digestOf(side, token));
  };
}
