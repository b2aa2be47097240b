import { currentRecorder } from '../recorder/current.ts';
import { listen } from '../recorder/unseen.ts';

/**
 * Dispatches an event in the browser's stead. After a real one the listeners' microtasks run while it is still the current
 * event, and tell their cause by that. After ours they run later, so the recorder has to see it beforehand.
 */
export function dispatch(target: EventTarget, event: Event): void {
  const stop = listen(target, event.type, () => currentRecorder()?.causes.notice(event), { capture: true });
  target.dispatchEvent(event);
  stop();
}
