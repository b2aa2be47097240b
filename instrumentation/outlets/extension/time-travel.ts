import type { Params, Result } from '../../../core/protocol/peer.ts';
import type { PageMethods } from '../../../core/protocol/page.ts';
import type { Encoded } from '../../../core/values/encoded.ts';
import { formatPath, type Path } from '../../../core/values/path.ts';
import { isPlainObject } from '../../values/capture/plain-object.ts';
import { ABSENT, type Known, revive } from '../../values/capture/revive.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';

const MOST_NAMED = 20;

/** Each travelling store's state as it was before its first jump. */
const presents = new WeakMap<StoreSource, Known>();

/** A store that mutates its state in place would otherwise change the kept present too. */
function shallowCopy(state: unknown): unknown {
  return isPlainObject(state) ? Object.defineProperties({}, Object.getOwnPropertyDescriptors(state)) : state;
}

function write(source: StoreSource, logged: Encoded | undefined, target: Encoded | undefined, stayed: Path[]): void {
  const now: Known = { live: source.read(), logged };
  const present = presents.get(source);
  if (target === undefined) {
    if (present) source.write?.(present.live);
    presents.delete(source);
    return;
  }
  const kept = present ?? { live: shallowCopy(now.live), logged };
  // The present counts too: an earlier jump may have gone back to before its secrets existed.
  const next = revive(target, [now, kept], stayed);
  if (next !== now.live && next !== ABSENT) source.write?.(next);
  presents.set(source, kept);
}

/** Puts a store back to a logged state or, with none, returns it to the present. */
export function restore(
  recorder: Recorder,
  { instance, state, seq }: Params<PageMethods['restore']>,
): Result<PageMethods['restore']> {
  const store = recorder.stores.get(instance);
  if (!store) throw new Error('That store was destroyed, so it cannot be put back.');
  const { source, watch } = store;
  if (!source.write && !source.jump)
    throw new Error(`${source.name} cannot be put back: it gave Stellar no way to set its state.`);
  watch.verify();

  // The adapter reports this write like any other. It is logged once, as Stellar's own doing.
  const { changed } = watch;
  const stayed: Path[] = [];
  watch.changed = () => undefined;
  try {
    recorder.causes.run(undefined, () => {
      if (source.jump) source.jump(state === undefined ? 'present' : seq);
      else write(source, recorder.log.instances.get(instance)?.stateAt(), state, stayed);
    });
  } finally {
    watch.changed = changed;
    changed(() => ({ note: 'time travel' }), true);
  }
  return { stayed: stayed.slice(0, MOST_NAMED).map((path) => formatPath(path) || '(state)') };
}
