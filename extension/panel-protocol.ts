import type { Batch } from '../core/log/log.ts';
import type { Detection } from '../core/protocol/detection.ts';
import type { PageMethods, PageStatus } from '../core/protocol/page.ts';
import type { ToolCall, ToolReply } from '../core/protocol/tool-call.ts';

/** The name of the runtime port over which a panel and the worker speak as peers. */
export const PANEL_PORT = 'stellar-panel';

/** What the person has allowed for one origin. */
export interface OriginSettings {
  /** Agents may see it. Always so for a loopback origin. */
  shared: boolean;
  /** Stellar answers the Redux DevTools protocol there. On by default for a loopback origin only. */
  redux: boolean;
  /** Stellar finds the stores of a development build by itself. On by default for a loopback origin only. */
  find: boolean;
  /** Agents may read and operate its UI, whether or not the app allows that itself. */
  operate: boolean;
  /** Agents may take screenshots of it. */
  screenshots: boolean;
}

export interface FrameStatus {
  frameId: number;
  /** From the browser's own record of the sender. */
  origin: string;
  /** Absent while no recorder runs in the frame. */
  page?: PageStatus;
  /** The protocol of a recorder that this extension cannot speak to. */
  foreignProtocol?: number;
  /** The frameworks that the page script has met in the frame. */
  detections: Detection[];
  settings: OriginSettings;
}

export interface TabStatus {
  /** The frames that have a recorder or a framework, and the top frame whenever its content script answers. */
  frames: FrameStatus[];
  host: { connected: boolean; error?: string };
  agents: number;
}

/** What the worker answers a panel. */
export interface WorkerMethods {
  /** The first call on every connection. `status` follows, and again on each change. */
  attach(params: { tabId: number }): void;
  /** Passes a call to a frame's page. */
  page(params: { frameId: number; method: keyof PageMethods; params: unknown }): unknown;
  setOrigin(params: { origin: string; settings: Partial<OriginSettings> }): void;
  /** Pushes what the person pointed at to the agents that may see that frame. */
  announce(params: { frameId: number; text: string }): void;
}

/** What a panel answers the worker. */
export interface PanelMethods {
  status(params: TabStatus): void;
  batch(params: { frameId: number; batch: Batch }): void;
  /** An agent's call to a frame of this tab. The panel answers it from its longer log. */
  tool(params: { frameId: number; call: ToolCall }): ToolReply;
}
