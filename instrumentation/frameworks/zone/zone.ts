import { logError } from '../../observers/triggers/errors.ts';
import type { Framework } from '../../recorder/framework.ts';

interface ZoneGlobal {
  Zone?: { prototype: object };
}

export const zone: Framework = {
  name: 'zone.js',
  trace(recorder) {
    const { now, within, wrap } = recorder.causes;
    const { Zone } = globalThis as ZoneGlobal;

    // It runs the continuations of unrelated promises in one go, from a queue of its own.
    wrap<[string, () => void]>(Zone?.prototype, 'scheduleMicroTask', (call, args) => {
      const thread = now();
      const [, work] = args;
      args[1] = () => within(thread, work);
      return call();
    });

    // It reports the rejections of its own promises here, and not to the window.
    wrap<[{ rejection?: unknown }]>(Zone, '__zone_symbol__unhandledPromiseRejectionHandler', (call, [error]) => {
      logError(recorder, error?.rejection ?? error);
      return call();
    });
  },
};
