import { onRecorder } from '../../recorder/current.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import type { SanitizationConfig } from '../../values/secrets/config.ts';
import { type AttachedStore, attachTo, standIn } from './attached-store.ts';
import { dropFoundTwins } from './twins.ts';

export type { AttachedStore };

export interface StoreOptions<State = Record<string, unknown>> {
  /** What the store is for. Agents read it to choose where to look. */
  description?: string;
  /** Where it is defined, such as `src/app/cart.store.ts`. */
  sourceHint?: string;
  /** Its state's type, as text. */
  typeDefinition?: string;
  /** Rules on top of automatic redaction. */
  sanitize?: SanitizationConfig<State>;
}

const warned = new Set<string>();

export function askForDescription({ name, description }: StoreSource): void {
  if (description || warned.has(name) || warned.size > 100) return;
  warned.add(name);
  console.warn(
    `[Stellar] Store "${name}" has no description. Add one: it tells an agent, or whoever reads a recording, what the store is for.`,
  );
}

/** Keeps a store watched by whichever recorder runs, now or later. */
export function attachStore(
  source: StoreSource,
  onWatch: (source: StoreSource, recorder: Recorder) => void = askForDescription,
): AttachedStore {
  let attached: AttachedStore | undefined;
  const unwait = onRecorder((recorder: Recorder) => {
    onWatch(source, recorder);
    dropFoundTwins(recorder, source);
    attached = attachTo(recorder, source);
  });
  return standIn(
    () => attached,
    () => {
      unwait();
      attached?.detach();
    },
  );
}
