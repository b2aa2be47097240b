import type { StateEvent } from '../../../../core/log/events.ts';
import type { Instance } from '../../../../core/log/instance.ts';
import { type Path, startsWith, valueAt } from '../../../../core/values/path.ts';

export const MOST_POINTS = 100;

/** A number that a path took on, and the event that gave it. */
export interface Point {
  seq: number;
  t: number;
  value: number;
}

/** The latest numbers at one path of one store instance. Each snapshot is looked at once. */
export class Series {
  readonly instance: Instance;
  private readonly path: Path;
  private points: Point[] = [];
  private seen = -1;

  constructor(instance: Instance, path: Path) {
    this.instance = instance;
    this.path = path;
  }

  /** Oldest first. */
  read(): readonly Point[] {
    const { instance, path } = this;
    for (const index of this.unseenTouches()) {
      const value = valueAt(instance.stateAt(index), path);
      const { seq, t } = instance.entry(index) as StateEvent;
      if (typeof value === 'number' && value !== this.points.at(-1)?.value) this.points.push({ seq, t, value });
    }
    this.seen = instance.last;
    this.points = this.points.slice(-MOST_POINTS);
    return this.points;
  }

  /** The latest snapshots that may have changed the value, oldest first. Patches tell that without any state. */
  private unseenTouches(): number[] {
    const { instance, path } = this;
    const touches: number[] = [];
    const oldest = Math.max(instance.first, this.seen + 1);
    for (let index = instance.last; index >= oldest && touches.length < MOST_POINTS; index--) {
      const { patch } = instance.entry(index) as StateEvent;
      if (index === instance.first || patch.some((op) => startsWith(path, op.path))) touches.push(index);
    }
    return touches.reverse();
  }
}
