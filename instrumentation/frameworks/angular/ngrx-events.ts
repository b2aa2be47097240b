import { untracked } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';

type Dispatch = [event: { type: string; payload?: unknown }, config?: { scope?: string }];

/** Logs each NgRx event, whichever dispatcher it goes through, as the cause of what its reducers and handlers do. */
export function watchNgrxEvents(recorder: Recorder): void {
  const { causes } = recorder;
  causes.wrap<Dispatch, { parentDispatcher?: unknown }>(
    Dispatcher.prototype,
    'dispatch',
    (call, [event, config], self) => {
      // The parent logs an event that is only handed on to it.
      if (self.parentDispatcher && /parent|global/.test(config?.scope ?? '')) return call();
      const cause = guarded(() =>
        untracked(() =>
          recorder.trigger('ngrx-event', event.type, { payload: event.payload, cause: causes.current() }),
        ),
      );
      return causes.run(cause, call);
    },
  );
}
