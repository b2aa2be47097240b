import type { Log } from '../log/log.ts';
import type { PageMethods, PageStatus } from '../protocol/page.ts';
import type { Ask } from '../protocol/peer.ts';
import type { Recording } from '../recording/recording.ts';

/** The recordings that a panel keeps. */
export interface SavedRecordings {
  /** Newest first. */
  list(): Promise<Pick<Recording, 'name' | 'recordedAt' | 'duration'>[]>;
  /** The newest of that name. */
  get(name: string): Promise<Recording | undefined>;
  /** Given these, a tool starts and stops through the panel, which covers every frame and saves the result. */
  start?(name: string, replay?: boolean): Promise<void>;
  stop?(): Promise<Recording | undefined>;
}

/** All that a tool needs to answer for one frame, wherever it runs. */
export interface ToolContext {
  /** The current load. Tools call this only after `sync`. */
  log(): Log;
  /** Earlier loads, and stretches before a gap, oldest first. */
  earlier?(): Log[];
  /** Brings `log` up to date. With `verify`, the page first looks for state that was mutated in place. */
  sync(verify: boolean): Promise<void>;
  ask: Ask<PageMethods>;
  status(): PageStatus;
  recordings?: SavedRecordings;
}
