/** The part of a Web-standard WebSocket that the bridge uses. Those of `ws`, Deno and Cloudflare all have it. */
export interface PageSocket {
  send(text: string): void;
  close(): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
  addEventListener(type: 'close' | 'error', listener: () => void): void;
}
