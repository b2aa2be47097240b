import type { Path } from '../../../../core/values/path.ts';
import { locate } from '../../../observers/origin/locate.ts';
import { takeStack } from '../../../observers/origin/take-stack.ts';
import { attachFound } from '../../../observers/stores/attach-found.ts';
import type { AttachedStore } from '../../../observers/stores/attached-store.ts';
import type { Recorder } from '../../../recorder/recorder.ts';
import { holdBack } from '../../found/hold-back.ts';
import type { Making } from '../../found/late-store.ts';
import { offerComputeds } from '../recorded/computeds.ts';
import { type Claim, claims, placeIn } from '../recorded/places.ts';
import type { Change, Holding, Past } from './cell.ts';
import type { Construction } from './constructions.ts';
import type { Naming } from './names.ts';
import { outsideZone } from './outside-zone.ts';
import { afterWrite } from './patches.ts';
import { putBack, type Snapshot, snapshotOf, stateOf, withoutDeclared } from './snapshots.ts';

export interface Holder {
  instance: object;
  naming: Naming;
  scope: 'component' | undefined;
  /** What it holds now, of that which is not somebody else's. */
  search(isOwn: (holder: object) => boolean): Holding[];
  /** While this says so, it is one of very many that are being rendered, and its changes make its initial state. */
  isOneOfACrowd?(): boolean;
  /** The innermost of its methods on a call stack. */
  methodOn(stack: string): string | undefined;
}

export interface FoundStore extends Pick<AttachedStore, 'calling'> {
  /** Looks for state in fields that were assigned since. */
  searchAgain(): void;
  /** Has it recorded, if it was left out as one of a crowd. Gives its id in the log. */
  show(): string | undefined;
  end(): void;
}

/** Records the state of a service, a component or a Signal Store. Until its name is known, its changes are kept. */
export function recordHolder(
  recorder: Recorder,
  holder: Holder,
  initial: Holding[],
  construction: Construction | undefined,
): FoundStore {
  const { causes } = recorder;
  const bornIn = causes.now();
  const followed = new Map<object, { holding: Holding; release(): void }>();
  let holdings: Holding[] = [];
  let shown: Snapshot;
  let name = typeof holder.naming === 'string' ? holder.naming : undefined;
  let inOrder: ((work: () => void) => void) | undefined;
  let attached: AttachedStore | undefined;
  let running: Pick<Making, 'by' | 'args'> | undefined;
  let logging = false;
  let writing = false;
  let ended = false;

  function take(holding: Holding): () => void {
    const { cell, path } = holding;
    const parts: [object | undefined, Path][] = [[cell.holder, []], ...(cell.aliases ?? [])];
    const made = parts.flatMap(([key, part]): [object, Claim][] =>
      key && !claims().has(key)
        ? [[key, { signal: cell.signal, place: () => placeIn(show(), [...path, ...part]) }]]
        : [],
    );
    for (const [key, claim] of made) claims().set(key, claim);
    const unfollow = cell.follow(changed);
    return () => {
      unfollow();
      for (const [key, claim] of made) if (claims().get(key) === claim) claims().delete(key);
    };
  }

  /** Says whether they differ from those before. */
  function hold(found: Holding[]): boolean {
    const before = holdings;
    holdings = found.map((holding) => {
      const known = followed.get(holding.cell.holder) ?? { holding, release: take(holding) };
      followed.set(holding.cell.holder, known);
      return known.holding;
    });
    for (const { cell } of before.filter((holding) => !holdings.includes(holding))) {
      followed.get(cell.holder)?.release();
      followed.delete(cell.holder);
    }
    return holdings.length !== before.length || holdings.some((holding, at) => holding !== before[at]);
  }

  function read(): unknown {
    if (attached && !logging && !writing) {
      causes.within(undefined, searchAgain);
      for (const { cell } of holdings) cell.settle?.();
      shown = snapshotOf(holdings);
    }
    return stateOf(withoutDeclared(recorder, shown));
  }

  function attach(): void {
    if (!name) return void hold([]);
    if (!withoutDeclared(recorder, shown).length) return;
    const canWrite = holdings.some(({ cell }) => cell.write);
    const isState = (key: string): boolean => holdings.some(({ path }) => path[0] === key);
    const source = {
      name,
      scope: holder.scope,
      read,
      write: canWrite ? (state: unknown) => putBack(holdings, state) : undefined,
      ...offerComputeds(() => holder.instance, isState),
    };
    attached = causes.within(bornIn, () => attachFound(recorder, source));
  }

  function show(): string | undefined {
    if (!inOrder && !ended) {
      const { naming } = holder;
      const named = typeof naming === 'object' ? outsideZone(() => naming.then((found) => (name = found))) : undefined;
      inOrder = outsideZone(() => holdBack(recorder, named));
      inOrder(attach);
    }
    return attached?.instance;
  }

  function log(snapshot: Snapshot, { thread, stack, by, args }: Making, inPlace?: boolean): void {
    const target = attached;
    if (!target) return;
    const site = stack ? locate(recorder, stack) : undefined;
    const author = { ...site, by: site?.by ?? (stack && holder.methodOn(stack)) };
    const write = (): void => target.noticed(author, inPlace);
    shown = snapshot;
    logging = true;
    try {
      causes.within(thread, () => (by && args ? target.calling(by, args, write) : write()));
    } finally {
      logging = false;
    }
  }

  function report(making: Making, past?: Past, inPlace?: boolean): void {
    const snapshot = snapshotOf(holdings, past);
    show();
    inOrder?.(() => log(snapshot, making, inPlace));
  }

  function changed(change: Change): void {
    if (writing || ended) return;
    if (!inOrder && holder.isOneOfACrowd?.()) return void (shown = snapshotOf(holdings));
    if (!change.written) return report({ thread: change.thread });
    const making = { thread: causes.now(), stack: takeStack(), ...running };
    writing = true;
    afterWrite(making.stack, () => {
      writing = false;
      report(making, undefined, change.inPlace);
    });
  }

  function searchAgain(): void {
    const isRejected = !!inOrder && !holdings.length;
    if (ended || isRejected) return;
    if (hold(holder.search((key) => followed.has(key)))) changed({ written: false, thread: causes.now() });
  }

  const store: FoundStore = {
    show,
    searchAgain,
    calling(by, args, work) {
      if (attached) return attached.calling(by, args, work);
      const outer = running;
      running = { by, args };
      try {
        return work();
      } finally {
        running = outer;
      }
    },
    end() {
      ended = true;
      hold([]);
      inOrder?.(() => attached?.detach());
    },
  };

  hold(initial);
  const steps = construction?.steps ?? [];
  shown = snapshotOf(holdings, steps.length ? construction?.signals : undefined);
  if (!holder.isOneOfACrowd) show();
  for (const { values, making } of steps) report(making, values);
  if (steps.length) report({ thread: bornIn });
  return store;
}
