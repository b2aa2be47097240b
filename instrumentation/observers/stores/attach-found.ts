import { discoveryOf } from '../../recorder/discovery.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import { type AttachedStore, attachTo } from './attached-store.ts';
import { hasTwin } from './twins.ts';

/** Records a store that a framework found. Nothing if the app excludes it, or it is recorded already. */
export function attachFound(recorder: Recorder, store: StoreSource): AttachedStore | undefined {
  const discovery = discoveryOf(recorder);
  const source = Object.assign(store, { found: true as const });
  const excludes = (rule: string | RegExp): boolean =>
    typeof rule === 'string' ? rule === source.name : source.name.search(rule) >= 0;
  if (!discovery || discovery.exclude?.some(excludes) || hasTwin(recorder, source)) return undefined;
  return attachTo(recorder, source);
}
