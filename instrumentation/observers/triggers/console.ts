import { untracked } from '../../recorder/framework.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { later } from '../../recorder/unseen.ts';
import { consoleMessage } from './console-message.ts';
import { wasJustLogged } from './errors.ts';
import { overhear } from './overhear.ts';

/** A warning from each row of a list must not push the app's history out of the backlog. */
const MAX_IN_A_SECOND = 20;

const isStellars = ([first]: unknown[]): boolean => typeof first === 'string' && first.startsWith('[Stellar]');

/** Gives the function that says whether there is room for one more message. Those left out are counted. */
function ration(onLeftOut: (count: number) => void): () => boolean {
  let count = 0;
  const endSecond = (): void => {
    const leftOut = count - MAX_IN_A_SECOND;
    count = 0;
    if (leftOut > 0) onLeftOut(leftOut);
  };
  return () => {
    if (count === 0) later(endSecond, 1000);
    return ++count <= MAX_IN_A_SECOND;
  };
}

/** Logs `console.error` and `console.warn` as consequences of what is running. */
export function watchConsole(recorder: Recorder): void {
  const { sanitizer, causes } = recorder;
  let isRecording = false;

  for (const level of ['error', 'warn'] as const) {
    const hasRoom = ration((count) => recorder.trigger('console', `${level}: ${count} more in that second, left out`));
    const record = (args: unknown[]): void => {
      const { text, objects } = untracked(() => consoleMessage(args, sanitizer));
      const payload = objects.length > 1 ? objects : objects[0];
      recorder.trigger('console', `${level}: ${text.trim()}`, { payload, cause: causes.current() });
    };
    const hear = (args: unknown[]): void => {
      // A framework prints the error that it has caught, which is in the log already.
      if (isRecording || isStellars(args) || args.some(wasJustLogged) || !hasRoom()) return;
      isRecording = true;
      try {
        record(args);
      } finally {
        isRecording = false;
      }
    };
    recorder.onStop(overhear(level, hear));
  }
}
