import type { Announcement, SharedFrame } from '../../core/protocol/hub.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';

/** A shared frame with the way to it. */
export interface Target extends SharedFrame {
  via: 'browser' | 'bridge';
  call(call: ToolCall): Promise<ToolReply>;
}

export interface Watcher {
  /** A frame came or went, or says something new of itself. */
  change?(): void;
  announce?(announcement: Announcement): void;
}

/** The pages that an agent can reach: all those of this machine's user, or those of one token on a relay. */
export interface Reach {
  /** Waits for pages that are known to be on their way. */
  ready(): Promise<void>;
  targets(): Target[];
  /** What the person must do, for when there is no target. */
  whyEmpty(): string;
  /** Counts an agent in. Gives the function that counts it out. */
  join(): () => void;
  /** Gives the function that ends that. */
  watch(watcher: Watcher): () => void;
}
