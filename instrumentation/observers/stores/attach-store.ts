import { onRecorder } from '../../recorder/current.ts';
import { locate } from '../origin/locate.ts';
import type { Recorder, StoreSource, StoreWatch } from '../../recorder/recorder.ts';
import type { SanitizationConfig } from '../../values/secrets/config.ts';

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

export interface AttachedStore {
  /** Reports a change that the running code has just made. */
  changed(deep?: boolean): void;
  /** Reports a change made some time ago by code that is no longer running. */
  noticed(): void;
  detach(): void;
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
  let watch: StoreWatch | undefined;
  let origin: () => ReturnType<typeof locate>;
  const unwait = onRecorder((recorder: Recorder) => {
    onWatch(source, recorder);
    watch = recorder.watchStore(source);
    origin = () => locate(recorder);
  });
  return {
    changed: (deep) => watch?.changed(origin, deep),
    noticed: () => watch?.changed(),
    detach() {
      unwait();
      watch?.destroy();
    },
  };
}
