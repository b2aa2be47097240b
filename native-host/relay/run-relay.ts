import { BRIDGE_PATH, MCP_PATH } from '../../core/protocol/bridge.ts';
import { readToken, tokenFile } from '../mcp/token.ts';
import { errorCode } from '../system/home.ts';
import { createRelay } from './create-relay.ts';
import { serveRelay } from './node.ts';

interface RelayFlags {
  port: number;
  host: string;
  origin?: string[];
  allowAppQuestions?: boolean;
}

/** The `relay` command, with one pair of tokens that outlasts a restart. */
export async function runRelay({ port, host, origin, allowAppQuestions }: RelayFlags, home: string): Promise<void> {
  const tokens = [{ agent: readToken(home, 'relay-agent-token'), page: readToken(home, 'relay-page-token') }];
  const relay = createRelay({ tokens, origins: origin, allowAppQuestions });
  const served = await serveRelay(relay, { port, host }).catch((error: unknown) => {
    throw errorCode(error) === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Give --port another.`) : error;
  });
  const address = `${host.includes(':') ? `[${host}]` : host}:${served.port}`;
  console.error(`Pages: withStellarBridge({ url: 'ws://${address}${BRIDGE_PATH}', token })`);
  console.error(`  with the token in ${tokenFile(home, 'relay-page-token')}`);
  console.error(`Agents: http://${address}${MCP_PATH} with "Authorization: Bearer <token>"`);
  console.error(`  with the token in ${tokenFile(home, 'relay-agent-token')}`);
  console.error('The relay speaks plain HTTP. Beyond a network that you trust, put it behind HTTPS.');
}
