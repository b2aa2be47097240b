import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { ErrorCode, isJSONRPCRequest, type RequestId } from '@modelcontextprotocol/sdk/types.js';
import { perMinute } from '../../core/protocol/per-minute.ts';
import { cancelledBy } from '../mcp/cancelled-by.ts';
import type { RelayLimits } from './api.ts';

/** In the range that JSON-RPC leaves to servers. */
const OVER_LIMIT = -32029;

/** Holds all the sessions of one token to its limits on calls. It counts messages, so a batch is as many as it holds. */
export class CallMeter {
  private readonly limits: RelayLimits;
  private readonly mayCall: () => boolean;
  private running = 0;

  constructor(limits: RelayLimits) {
    this.limits = limits;
    this.mayCall = perMinute(limits.callsPerMinute);
  }

  /** Steps between a transport and the server that is already connected to it. */
  attach(transport: Transport): void {
    const { callMs } = this.limits;
    const deliver = transport.onmessage;
    const onclose = transport.onclose;
    const send = transport.send.bind(transport);
    const deadlines = new Map<RequestId | undefined, ReturnType<typeof setTimeout>>();

    const fail = (id: RequestId, code: number, message: string): void =>
      void send({ jsonrpc: '2.0', id, error: { code, message } }).catch(() => undefined);
    const finish = (id: RequestId | undefined): void => {
      clearTimeout(deadlines.get(id));
      if (deadlines.delete(id)) this.running--;
    };
    const expire = (id: RequestId): void => {
      finish(id);
      fail(id, ErrorCode.RequestTimeout, `The call took over ${callMs} ms, and the relay cancelled it.`);
      deliver?.({ jsonrpc: '2.0', method: 'notifications/cancelled', params: { requestId: id } });
    };

    transport.onmessage = (message, extra) => {
      if (isJSONRPCRequest(message) && message.method !== 'initialize') {
        const { id } = message;
        const problem = deadlines.has(id) ? 'A call with this id is still running.' : this.refusal();
        if (problem) return fail(id, OVER_LIMIT, problem);
        this.running++;
        deadlines.set(id, setTimeout(expire, callMs, id));
      } else finish(cancelledBy(message));
      deliver?.(message, extra);
    };
    transport.send = (message, options) => {
      if (!('method' in message)) finish(message.id);
      return send(message, options);
    };
    transport.onclose = () => {
      for (const id of deadlines.keys()) finish(id);
      onclose?.();
    };
  }

  private refusal(): string | undefined {
    const { callsAtOnce, callsPerMinute } = this.limits;
    if (this.running >= callsAtOnce)
      return `This token may run ${callsAtOnce} calls at once. Call again when one has ended.`;
    if (!this.mayCall()) return `This token may make ${callsPerMinute} calls a minute. Call again in a minute.`;
    return undefined;
  }
}
