/** Reads names out of the app's scripts, for stores that have none at run time. */
import type { CallText, SourceAnswer } from '../../../core/source/source-reader.ts';
import { currentRecorder } from '../../recorder/current.ts';
import { askSource, framesOf, scriptsAmong } from './ask-source.ts';

export { constantAround } from '../../../core/source/constants.ts';
export { takeStack } from './take-stack.ts';

const SCRIPT_PATH = /\.([cm]?[jt]sx?|vue)(\?|$)/;

/** The code around the innermost call of the app's in a stack that `takeStack` gave: `reach` characters on either side. */
export async function appCallSite(stack: string, reach?: number): Promise<CallText | undefined> {
  const recorder = currentRecorder();
  return recorder && (await askSource(recorder, { about: 'call', reach, ...framesOf(recorder, stack) })).call;
}

/** Looks for a function or a class among the scripts that the page has loaded. */
async function lookUp(written: object): Promise<SourceAnswer | undefined> {
  const recorder = currentRecorder();
  if (!recorder) return undefined;
  const loaded = performance.getEntriesByType('resource').map(({ name }) => name);
  const scripts = scriptsAmong(
    recorder,
    loaded.filter((url) => SCRIPT_PATH.test(url)),
  );
  const text = Function.prototype.toString.call(written);
  return askSource(recorder, { about: 'constant', text, scripts });
}

/** The top-level constant in whose initializer a function is written. */
export async function constantHolding(written: (...args: never[]) => unknown): Promise<string | undefined> {
  return (await lookUp(written))?.constant;
}

export async function isWrittenByApp(written: object): Promise<boolean> {
  return !!(await lookUp(written))?.inApp;
}
