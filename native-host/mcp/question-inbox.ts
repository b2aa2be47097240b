import { HEARTBEAT_MS } from '../../core/protocol/questions.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { idOf } from './frame-names.ts';
import { hasAsked, waitingIds } from './fetch-questions.ts';

/** What one frame was last known to have. */
interface Tray {
  /** Its load and revision when it was last asked. */
  version?: string;
  ids: string[];
  isBeingRead: boolean;
}

/** Knows which questions wait for one agent, and lets their pages know that this agent is there. */
export class Inbox {
  private readonly reach: Reach;
  private readonly trays = new Map<string, Tray>();
  private readonly listeners = new Set<(target: Target, ids: string[]) => void>();

  constructor(reach: Reach) {
    this.reach = reach;
  }

  /** How many questions wait. */
  get size(): number {
    return [...this.trays.values()].reduce((sum, { ids }) => sum + ids.length, 0);
  }

  /** Gives the function that ends the watch. */
  open(): () => void {
    const heartbeat = setInterval(() => this.look(true), HEARTBEAT_MS);
    const unwatch = this.reach.watch({ change: () => this.look(false) });
    this.look(false);
    return () => {
      clearInterval(heartbeat);
      unwatch();
    };
  }

  /** Calls back with a frame's new questions. Gives the function that ends that. */
  onArrival(listener: (target: Target, ids: string[]) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Stops counting a question before the next heartbeat would. */
  remove(id: string): void {
    for (const tray of this.trays.values()) tray.ids = tray.ids.filter((other) => other !== id);
  }

  private look(isHeartbeat: boolean): void {
    const askers = new Map(
      this.reach
        .targets()
        .filter(hasAsked)
        .map((target) => [idOf(target), target]),
    );
    for (const frame of this.trays.keys()) if (!askers.has(frame)) this.trays.delete(frame);
    for (const [frame, target] of askers) {
      const tray = this.trays.get(frame) ?? { ids: [], isBeingRead: false };
      this.trays.set(frame, tray);
      const version = `${target.page?.load.id} ${target.page?.revision}`;
      const isDue = version !== tray.version || (isHeartbeat && tray.ids.length > 0);
      if (isDue && !tray.isBeingRead) void this.read(target, tray, version);
    }
  }

  private async read(target: Target, tray: Tray, version: string): Promise<void> {
    tray.isBeingRead = true;
    try {
      const ids = await waitingIds(target);
      const arrived = ids.filter((id) => !tray.ids.includes(id));
      Object.assign(tray, { ids, version });
      if (arrived.length) for (const listener of this.listeners) listener(target, arrived);
    } catch {
      // The page is paused or leaving. The next heartbeat tries again.
    } finally {
      tray.isBeingRead = false;
    }
  }
}
