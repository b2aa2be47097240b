/** Tells from a call stack who called a library, and from the script whether that was the app. */
import { isLibraryScript } from '../../../core/source/place.ts';
import { parseStack } from '../../../core/source/stack.ts';
import { appCallSite } from '../../observers/origin/source-text.ts';

/** Enough for the left side of an assignment, or a first argument. */
const NEARBY = 300;

/** Where React calls a component. */
const RENDERING = /react.stack.bottom.frame|renderWithHooks/;

/** A script on either side of a call. */
export interface Call {
  before: string;
  after: string;
  /** The call and the lines above it in the author's own file. */
  written?: string;
}

/** One frame of a stack. */
export interface Caller {
  /** Of its function, without a receiver. Empty at the top level of a module. */
  name: string;
  /** Its address alone says that it is not the app's. In a bundle, only `read` can tell. */
  isLibrary: boolean;
  /** The script on either side of the call, if the call is the app's own. `whole` reaches to its declaration. */
  read(whole?: boolean): Promise<Call | undefined>;
}

/** The frames of a stack that `takeStack` gave, innermost first, as far as the component that is rendering. */
export function callersIn(stack: string): Caller[] {
  const lines = stack.split('\n').filter((line) => /:\d+:\d+\)?$/.test(line));
  const end = lines.findIndex((line) => RENDERING.test(line));
  return lines.slice(0, end < 0 ? undefined : end).map((line) => {
    const [frame] = parseStack(line);
    return {
      name: /([\w$]*)(?: \[as .*)?$/.exec(frame?.name ?? '')?.[1] ?? '',
      isLibrary: !frame || isLibraryScript(frame.url),
      async read(whole) {
        // Stellar's own frame goes first, as in any stack.
        const call = await appCallSite(`${lines[0]}\n${line}`, whole ? undefined : NEARBY).catch(() => undefined);
        if (!call) return undefined;
        const { script, offset, written } = call;
        return { before: script.slice(0, offset), after: script.slice(offset), written };
      },
    };
  });
}

/** Who called a hook: the custom hooks on the way, if any, and last the component. */
export function hookCallers(stack: string, hook: string): Caller[] {
  const callers = callersIn(stack);
  // Three frames have the hook's name: our interceptor, our entry in React's table, and React's export.
  const exported = callers.findIndex(({ name }) => name === hook) + 2;
  // A bundler may have numbered the export, as in `useState2`.
  return callers[exported]?.name.replace(/\$?\d+$/, '') === hook ? callers.slice(exported + 1) : [];
}
