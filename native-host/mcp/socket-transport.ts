import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { JSONRPCMessageSchema } from '@modelcontextprotocol/sdk/types.js';
import type { WebSocket } from 'ws';
import { receiveJson } from '../system/wire.ts';

/** The server's end of the SDK's WebSocket client, which the SDK does not have. */
export function socketTransport(socket: WebSocket): Transport {
  function receive(untrusted: unknown): void {
    const message = JSONRPCMessageSchema.safeParse(untrusted).data;
    if (message) transport.onmessage?.(message);
  }
  const transport: Transport = {
    async start() {
      socket.on('message', (data) => receiveJson(String(data), receive));
      socket.on('error', () => socket.terminate());
      socket.on('close', () => transport.onclose?.());
    },
    send: async (message) => socket.send(JSON.stringify(message)),
    close: async () => socket.close(),
  };
  return transport;
}
