import { isMark, MARK, present } from '../../../core/values/encoded.ts';
import { type Path, valueAt } from '../../../core/values/path.ts';
import { encode } from '../../values/capture/encoder.ts';
import { cut, MAX_STRING } from '../../values/capture/limits.ts';
import { liveParts } from '../../values/capture/revive.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import type { Policy } from '../../values/secrets/policy.ts';

/** The live, unsanitized value of one redacted field, as text. Nothing of it is logged. */
export function peek(recorder: Recorder, policy: Policy, { instance, path }: { instance: string; path: Path }): string {
  const store = recorder.stores.get(instance);
  if (!store) throw new Error('That store was destroyed, so it has no live value.');
  if (policy.mode === 'structure') throw new Error('This app records structure only, so it shows no values.');
  store.watch.changed();
  const logged = valueAt(recorder.log.instances.get(instance)?.stateAt(), path);
  if (!isMark(logged) || logged[MARK] !== 'redacted') {
    throw new Error('The live state has no redacted field at this path. Select the latest entry to see what it has.');
  }
  const raw = path.reduce((value: unknown, key) => liveParts(value).get(String(key)), store.source.read());
  return cut(
    typeof raw === 'string'
      ? raw
      : JSON.stringify(present(encode(raw, 'kept', { ...policy, mode: 'unsanitized' })), null, 2),
    MAX_STRING,
  );
}
