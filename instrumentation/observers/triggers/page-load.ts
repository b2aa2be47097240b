import { isGesture } from '../../../core/log/events.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { branch, type Thread } from '../../recorder/thread.ts';
import { takeStack } from '../origin/take-stack.ts';
import { watchScriptLoads } from './script-loads.ts';

const STAGES_OF_LOADING = ['readystatechange', 'DOMContentLoaded', 'load', 'pageshow'];

function isStageOfLoading({ type, target, isTrusted }: Event): boolean {
  return isTrusted && STAGES_OF_LOADING.includes(type) && (target === document || target === window);
}

/** What is typed into the console, or evaluated by a test, is in no file. */
function beganInAScriptOfThePage(): boolean {
  const frames = takeStack(Infinity).split('\n');
  const outermost = frames.findLast((frame) => !frame.includes(' at async ')) ?? '';
  return outermost.includes('://') && !outermost.includes('chrome-extension://');
}

/**
 * Makes the page's load the cause of its scripts, and whoever asked for a script later the cause of what goes on once
 * it has come. These tasks are the browser's own, so each is told by its circumstances.
 */
export function watchPageLoad(recorder: Recorder): void {
  const load = branch(undefined, { log: () => recorder.trigger('load', '').seq });
  const justLoaded = watchScriptLoads(recorder);
  let untouched = !performance.getEntriesByType('first-input').length;
  let starting = true;
  recorder.onEvent((event) => {
    if (event.type === 'trigger' && isGesture(event.kind)) untouched = false;
  });

  function afterScript(): Thread | undefined {
    const script = justLoaded();
    if (!script || !beganInAScriptOfThePage()) return undefined;
    // Until somebody has used the page, the load is the only root that a script can have.
    if (untouched) return script.asker ?? load;
    return script.asker && { ...script.asker, inferred: true };
  }

  recorder.causes.explain?.(() => {
    const { event } = globalThis;
    if (event?.eventPhase) return isStageOfLoading(event) ? load : undefined;
    if (document.readyState !== 'complete' && (untouched || document.currentScript)) return load;
    if (starting) return untouched && beganInAScriptOfThePage() ? load : undefined;
    return afterScript();
  });
  // An app may start Stellar late, such as once it has fetched its settings.
  recorder.causes.now();
  starting = false;
}
