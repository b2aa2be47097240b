import { BRIDGE_PATH, BRIDGE_PORT } from '../../../core/protocol/bridge.ts';
import { answerTool } from '../../../core/tools/read/answer.ts';
import { toolContextOf } from '../../recorder/tool-context.ts';
import type { Feature, Recorder } from '../../recorder/recorder.ts';
import { keepConnected, type ReconnectOptions } from './keep-connected.ts';

const LOCAL_URL = `ws://localhost:${BRIDGE_PORT}${BRIDGE_PATH}`;

export interface StellarBridgeOptions extends ReconnectOptions {
  /** Where `stellar-devtools mcp` or a relay listens. The default is `ws://localhost:4280/__stellar`. */
  url?: string;
  /** The page token of the relay at `url`. */
  token?: string;
}

function socketUrl(text: string, token?: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^wss?:$/.test(url.protocol)) return undefined;
  if (url.pathname === '/') url.pathname = BRIDGE_PATH;
  if (token) url.searchParams.set('token', token);
  return url;
}

function openBridge(recorder: Recorder, url: URL, options: ReconnectOptions): void {
  const token = url.searchParams.get('token');
  if (token) recorder.sanitizer.learn(token);
  const context = toolContextOf(recorder);
  const disconnect = keepConnected(url, options, (send) =>
    recorder.connect(send, {
      // The host uses `sync` only to see that the page is not paused.
      sync: () => recorder.log.since(recorder.log.seq),
      tool: (call) =>
        recorder.status().tools.includes(call.name) ? context.ask('tool', call) : answerTool(context, call),
    }),
  );
  recorder.onStop(disconnect);
}

/**
 * Lets agents reach this page over a WebSocket, with no extension: for CI and for other browsers.
 * It waits for `stellar-devtools mcp` or a relay, and reconnects when that restarts.
 *
 * @example
 * startStellar(withStellarBridge({ url: 'ws://localhost:5280/__stellar' }));
 */
export function withStellarBridge({ url, token, ...options }: StellarBridgeOptions = {}): Feature<'bridge'> {
  return {
    kind: 'bridge',
    install(recorder) {
      const off = (why: string): void => console.warn(`[Stellar] The bridge is off: ${why}.`);
      if (token && !url) return off("a token needs its relay's url");
      const address = socketUrl(url ?? LOCAL_URL, token);
      if (address) openBridge(recorder, address, options);
      else off(`"${url}" is not a URL like ${LOCAL_URL}`);
    },
  };
}
