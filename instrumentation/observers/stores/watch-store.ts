import type { StoreEvent, Unstamped } from '../../../core/log/events.ts';
import type { Op, Patch } from '../../../core/values/patch.ts';
import { untracked } from '../../recorder/framework.ts';
import { oneStep } from '../../recorder/postponed.ts';
import type { Recorder, StoreSource, StoreWatch } from '../../recorder/recorder.ts';
import type { Policy } from '../../values/secrets/policy.ts';
import { rootRule } from '../../values/sanitizer.ts';
import { guarded } from '../../recorder/unseen.ts';
import { judgeByOwner } from '../../values/secrets/owners.ts';
import { unreadable } from '../../values/capture/parts.ts';
import { cut } from '../../values/capture/limits.ts';
import type { Later } from '../../values/capture/encoder.ts';
import { NOT_YET } from '../../values/capture/marks.ts';
import { createTracker } from '../../values/capture/tracker.ts';
import type { PendingNames } from './pending-names.ts';
import { noteHandling } from './handling.ts';

/** What the stores of one recorder share. */
export interface StoreRegistry {
  stores: Map<string, { source: StoreSource; watch: StoreWatch }>;
  nextNumber(name: string): number;
  names: PendingNames;
  later: Later;
}

/** Logs a store's initial state, and then a patch for each change that its adapter reports. */
export function watchStore(
  recorder: Recorder,
  policy: Policy,
  source: StoreSource,
  { stores, nextNumber, names, later }: StoreRegistry,
): StoreWatch {
  // Asking for the cause can log it, as with a socket's message, and that may bring new secrets.
  const tracker = createTracker(policy, recorder.causes.current, later);
  function track(deep?: boolean): Patch {
    return untracked(() => {
      const state = read();
      return tracker(state, rootRule(policy, source.sanitize ?? judgeByOwner(name, state, policy.readName)), deep);
    });
  }
  // A type definition is made of lines such as `token: string`, which name secrets and hold none.
  const about = (text: string | undefined, max: number): string | undefined =>
    text && cut(policy.redact(String(text), true), max);
  let name = about(source.name, 200) || 'Store';
  let instance = `${name}#${nextNumber(name)}`;
  let live = true;
  let href = '';
  let route = '';
  let secrets = 0;

  function read(): unknown {
    try {
      return source.read();
    } catch (error) {
      return unreadable(error);
    }
  }

  function currentRoute(): string {
    if (href !== location.href || secrets !== policy.known.count) {
      href = location.href;
      route = recorder.sanitizer.url(location.pathname + location.search + location.hash);
      secrets = policy.known.count;
    }
    return route;
  }

  guarded(() => {
    const root = track()[0] as Op & { op: 'set' };
    const event: Unstamped<StoreEvent> = {
      type: 'store',
      instance,
      name,
      description: about(source.description, 2_000),
      sourceHint: about(source.sourceHint, 500),
      typeDefinition: about(source.typeDefinition, 20_000),
      found: source.found,
      scope: source.scope,
      state: root.value,
      route: currentRoute(),
      restorable: !!(source.write ?? source.jump) && policy.mode !== 'structure',
      cause: recorder.causes.current(),
    };
    if (root.value === NOT_YET) later.add(oneStep(() => (event.state = root.value)));
    recorder.emit(event);
  });

  const watch: StoreWatch = {
    get instance() {
      return instance;
    },
    changed(origin, deep) {
      guarded(() => {
        const patch = live ? track(deep) : [];
        // To store the same error again is to handle it, too.
        if (!patch.length) return live && origin ? noteHandling(recorder) : undefined;
        const made = origin && guarded(origin);
        recorder.emit({
          type: 'state',
          instance,
          patch,
          route: currentRoute(),
          ...made,
          cause: made?.note ? undefined : recorder.causes.current(),
        });
      });
    },
    verify() {
      // Nothing that is running now caused what is only being noticed now.
      recorder.causes.run(undefined, watch.changed);
      watch.changed(() => ({ note: 'mutated in place' }), true);
    },
    destroy() {
      if (live) recorder.emit({ type: 'destroy', instance });
      live = false;
      stores.delete(instance);
    },
  };

  function rename(found: string): void {
    stores.delete(instance);
    name = about(found, 200) || name;
    const renamed = `${name}#${nextNumber(name)}`;
    recorder.log.rename(instance, renamed, name);
    instance = renamed;
    if (live) stores.set(instance, { source, watch });
    recorder.revise();
  }

  stores.set(instance, { source, watch });
  if (source.naming) names.await(source.naming, rename);
  return watch;
}
