import { signal } from '@preact/signals';
import type { Instance } from '../../../../core/log/instance.ts';
import { latestOf } from '../../../../core/queries/stores.ts';
import type { Encoded } from '../../../../core/values/encoded.ts';
import { formatPath, type Path, valueAt } from '../../../../core/values/path.ts';
import type { Snapshot, Stretch } from '../history/entry.ts';
import type { History } from '../history/history.ts';
import { type Point, Series } from './series.ts';

/** A path that the person watches. After a reload, or once its instance is gone, it is that of the store's latest. */
export interface Pin {
  /** As in `CartStore.total`. */
  name: string;
  frameId: number;
  store: string;
  instance: string;
  path: Path;
}

export interface PinReading {
  stretch: Stretch;
  value: Encoded | undefined;
  points: readonly Point[];
}

export class Pins {
  readonly all = signal<Pin[]>([]);
  private readonly series = new WeakMap<Pin, Series>();
  private readonly history: History;

  constructor(history: History) {
    this.history = history;
  }

  find({ stretch, instance }: Snapshot, path: Path): Pin | undefined {
    return this.all.value.find(
      (pin) =>
        pin.frameId === stretch.feed.frameId &&
        pin.instance === instance.id &&
        formatPath(pin.path) === formatPath(path),
    );
  }

  toggle(snapshot: Snapshot, path: Path): void {
    const pinned = this.find(snapshot, path);
    if (pinned) return this.remove(pinned);
    const { stretch, instance } = snapshot;
    const store = instance.store.name;
    const name = [stretch.nameOf(instance.id, store), formatPath(path)].filter(Boolean).join('.');
    this.all.value = [...this.all.peek(), { name, frameId: stretch.feed.frameId, store, instance: instance.id, path }];
  }

  remove(pin: Pin): void {
    this.all.value = this.all.peek().filter((other) => other !== pin);
  }

  /** The value as it is now, muted or not. Nothing while its frame has no such store. */
  read(pin: Pin): PinReading | undefined {
    const stretch = this.history.stretches.findLast(({ feed }) => feed.frameId === pin.frameId);
    const instance = stretch && instanceFor(pin, stretch);
    if (!instance) return undefined;
    let series = this.series.get(pin);
    if (series?.instance !== instance) series = new Series(instance, pin.path);
    this.series.set(pin, series);
    return { stretch, points: series.read(), value: valueAt(instance.stateAt(), pin.path) };
  }
}

function instanceFor(pin: Pin, { live }: Stretch): Instance | undefined {
  const own = live.instances.get(pin.instance);
  if (own && own.destroyedAt === undefined) return own;
  const namesakes = [...live.instances.values()].filter(({ store }) => store.name === pin.store);
  return namesakes.length ? latestOf(namesakes) : undefined;
}
