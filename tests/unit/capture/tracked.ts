import { present } from '../../../core/values/encoded.ts';
import { Replay } from '../../../core/values/patch.ts';
import { createTracker } from '../../../instrumentation/values/capture/tracker.ts';
import { createPolicy } from '../../../instrumentation/values/secrets/policy.ts';

/** A tracker whose patches are replayed after a trip through JSON, as a listener would get them. */
export function tracked(initial, rule?, mode = 'sanitized' as const) {
  const track = createTracker(createPolicy(mode, 'salt'));
  const replay = new Replay(null);
  const next = (state, deep = false) => {
    const patch = JSON.parse(JSON.stringify(track(state, rule, deep)));
    replay.apply(patch);
    return patch;
  };
  next(initial);
  return { next, logged: () => replay.freeze(), shown: (): any => present(replay.freeze()) };
}
