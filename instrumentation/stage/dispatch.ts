/**
 * After a real event, its listeners' microtasks run while it is still the current one, and tell their cause by that.
 * After one that a script dispatches they run later, so here the event's cause is made to last for them.
 */
import { currentRecorder } from '../recorder/current.ts';
import { listen } from '../recorder/unseen.ts';

const PROBE = 'stellar:probe';

let leave: (() => void) | undefined;

function enterCause(): void {
  const causes = currentRecorder()?.causes;
  leave = causes?.enter?.(causes.now());
}

/** For a target that has no listener of the app's yet. */
export function hearFirst(target: EventTarget, types: string[]): void {
  for (const type of types) listen(target, type, enterCause);
}

export function dispatch(target: EventTarget, event: Event): void {
  const outer = leave;
  leave = undefined;
  target.dispatchEvent(event);
  (leave as (() => void) | undefined)?.();
  leave = outer;
}

/** For a request, whose events all have one cause, and which the app may have listened to before it opened it. */
export function dispatchAll(xhr: XMLHttpRequest, events: Event[]): void {
  const causes = currentRecorder()?.causes;
  let thread = causes?.now();
  const stop = listen(xhr, PROBE, () => (thread = causes?.now()));
  xhr.dispatchEvent(new Event(PROBE));
  stop();
  const fire = (): void => events.forEach((event) => xhr.dispatchEvent(event));
  if (causes) causes.within(thread, fire);
  else fire();
}
