import type { Detection } from '../../core/protocol/detection.ts';
import type { Announcement } from '../../core/protocol/hub.ts';
import type { PageMethods, PageStatus } from '../../core/protocol/page.ts';
import type { Ask, Peer } from '../../core/protocol/peer.ts';
import type { WhileResponsive } from '../../core/protocol/while-responsive.ts';
import type { PanelMethods, TabStatus } from '../panel-protocol.ts';

/** A frame whose content script is connected. Its ids and origin are the browser's word. */
export interface Frame {
  readonly tabId: number;
  readonly frameId: number;
  readonly origin: string;
  /** What its recorder says of itself, less what the person does not allow. */
  readonly page?: PageStatus;
  foreignProtocol?: number;
  detections: Detection[];
  usedAt: number;
  readonly ask: Ask<PageMethods>;
  readonly whileResponsive: WhileResponsive;
}

export interface Panel {
  readonly tabId: number;
  readonly peer: Peer<PanelMethods>;
}

const watchers = new Set<(tabId?: number) => void>();

/** Who is connected now. All of it is rebuilt from the connections when the worker restarts. */
export const routes = {
  frames: new Set<Frame>(),
  panels: new Set<Panel>(),
  host: { connected: false } as TabStatus['host'],
  agents: 0,
  /** Set while the host is connected. */
  announce: undefined as ((frame: Frame, text: Announcement['text']) => void) | undefined,

  framesOf: (tabId: number): Frame[] => [...routes.frames].filter((frame) => frame.tabId === tabId),
  panelsOf: (tabId: number): Panel[] => [...routes.panels].filter((panel) => panel.tabId === tabId),
  frameAt: (tabId: number, frameId: number): Frame | undefined =>
    routes.framesOf(tabId).find((frame) => frame.frameId === frameId),

  /** Says that something changed in one tab, or with no id, for all of them. */
  changed(tabId?: number): void {
    for (const watcher of watchers) watcher(tabId);
  },
  watch(watcher: (tabId?: number) => void): () => void {
    watchers.add(watcher);
    return () => watchers.delete(watcher);
  },
};
