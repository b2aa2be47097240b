import type { FrameCall, SharedFrame } from '../../core/protocol/hub.ts';
import type { ToolReply } from '../../core/protocol/tool-call.ts';

/** What an `mcp` process says of itself. */
export interface Presence {
  /** The clients that it serves. */
  agents: number;
  /** The origins beside loopback that it lets onto the bridge. */
  origins: string[];
}

/** What a hub answers an `mcp` process. A hub is a process that reaches pages: a browser's host, or the bridge's holder. */
export interface HubMethods {
  /** Until this has come with the secret from the hub's listing, the hub says and does nothing. */
  hello(params: { secret: string; presence: Presence }): SharedFrame[];
  presence(params: Presence): void;
  tool(params: FrameCall): ToolReply;
}
