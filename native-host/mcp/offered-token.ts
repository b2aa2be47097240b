/** The token that a request carries. A browser's WebSocket, and some agents, cannot set a header. */
export function offeredToken(authorization: string | null | undefined, url: URL): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1] ?? url.searchParams.get('token') ?? undefined;
}
