import { discoveryOf } from '../../recorder/discovery.ts';
import { currentRecorder } from '../../recorder/current.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import { type AttachedStore, attachTo, standIn } from './attached-store.ts';
import { hasTwin } from './twins.ts';

/** An exclusion may be meant for a store whose name is not known yet, so that store waits for its name. */
function attachOnceNamed(recorder: Recorder, source: StoreSource, naming: Promise<string | undefined>): AttachedStore {
  let attached: AttachedStore | undefined;
  let detached = false;
  const attach = (name: string | undefined): void => {
    // With no name there is no telling whether it is excluded.
    if (!name || detached || currentRecorder() !== recorder) return;
    attached = attachFound(recorder, Object.assign(source, { name, naming: undefined }));
  };
  naming.then(attach).catch(() => {});
  return standIn(
    () => attached,
    () => {
      detached = true;
      attached?.detach();
    },
  );
}

/** Records a store that a framework found. Nothing if the app excludes it, or it is recorded already. */
export function attachFound(recorder: Recorder, store: StoreSource): AttachedStore | undefined {
  const discovery = discoveryOf(recorder);
  if (!discovery) return undefined;
  const { exclude = [] } = discovery;
  const source = Object.assign(store, { found: true as const });
  const excludes = (rule: string | RegExp): boolean =>
    typeof rule === 'string' ? rule === source.name : source.name.search(rule) >= 0;
  if (exclude.some(excludes) || hasTwin(recorder, source)) return undefined;
  return exclude.length && source.naming
    ? attachOnceNamed(recorder, source, source.naming)
    : attachTo(recorder, source);
}
