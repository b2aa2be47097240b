import type { Detection } from './detection.ts';
import type { ToolCall, ToolReply } from './tool-call.ts';
import type { PageStatus } from './page.ts';

/** The name under which browsers know the native host. */
export const HOST_NAME = 'dev.stellar.devtools';

/** Raised when the extension, the host and the MCP server can no longer understand each other. */
export const HUB_PROTOCOL = 1;

/** A frame that agents may see. */
export interface SharedFrame {
  /** Names the tab among those of all browsers, and outlasts a restart of the worker or the host. */
  tab: string;
  /** 0 for the top frame. */
  frameId: number;
  /** From the browser, never from the page. */
  origin: string;
  page?: PageStatus;
  /** The protocol of a recorder that cannot be spoken to. */
  foreignProtocol?: number;
  /** The frameworks that the extension has met there, which explain a frame that has no recorder or no store. */
  detections?: Detection[];
  /** Whether "Find stores" is on for its origin. Absent over the bridge. */
  findsStores?: boolean;
  /** Epoch milliseconds at which the person last turned to it. */
  usedAt: number;
}

export interface FrameCall {
  tab: string;
  frameId: number;
  call: ToolCall;
}

export interface Announcement {
  tab: string;
  frameId: number;
  text: string;
}

/** What the worker answers the host. A tool call is all that can reach a page this way. */
export interface BrowserMethods {
  tool(params: FrameCall): ToolReply;
  /** On connecting, and whenever the number changes. The host of 0.5.0 lacks `readsDetections`. */
  agents(params: { count: number; protocol: number; readsDetections?: true }): void;
}

/** What the worker tells the host, and what a hub tells each agent. */
export interface FrameListener {
  /** All the shared frames, whenever one changes. */
  frames(params: SharedFrame[]): void;
  announce(params: Announcement): void;
}
