import { untracked } from '../../../recorder/framework.ts';
import type { Recorder } from '../../../recorder/recorder.ts';
import { guarded } from '../../../recorder/unseen.ts';

type Dispatch = [event: { type: string; payload?: unknown }, config?: { scope?: string }];

/** Logs each event of an NgRx dispatcher, as the cause of what its reducers and handlers do. */
export function followDispatcher(recorder: Recorder, dispatcher: { parentDispatcher?: unknown }): void {
  // The app may have a class of the same name.
  if (!('reducerEvents' in dispatcher)) return;
  const { causes } = recorder;
  causes.wrap<Dispatch>(dispatcher, 'dispatch', (call, [event, config]) => {
    const isHandedToParent = dispatcher.parentDispatcher && /parent|global/.test(config?.scope ?? '');
    if (isHandedToParent) return call();
    const log = (): ReturnType<Recorder['trigger']> =>
      recorder.trigger('ngrx-event', event.type, { payload: event.payload, cause: causes.current() });
    return causes.run(
      guarded(() => untracked(log)),
      call,
    );
  });
}
