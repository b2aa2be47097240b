import { bindingOf, constantOf, takesNoSetter } from './bindings.ts';
import { type Caller, hookCallers } from './call-sites.ts';

/** What the source calls one piece of state. */
export interface StateNames {
  /** Its variable. */
  own: string;
  /** For state in a custom hook: the component's variable for that hook's result. */
  outer?: string;
}

/** One call of `useState` or `useReducer` in one kind of component, which all its instances share. */
export interface StateSite {
  /** Null for state that is not the app's. Absent until that is known. */
  names?: StateNames | null;
  lookUp(): Promise<unknown>;
  /** The top-level constant in which the component is written. */
  constant(): Promise<string | undefined>;
}

/** State is the app's if the function that called the hook is. A library's hook holds the library's, whoever uses it. */
async function namesAt([caller, ...above]: Caller[]): Promise<StateNames | null> {
  const call = await caller?.read();
  const own = call && !takesNoSetter(call) ? bindingOf(call) : null;
  if (own === null) return null;
  const outerCall = await above.at(-1)?.read();
  const outer = (outerCall && bindingOf(outerCall)) ?? undefined;
  return { own: own ?? outer ?? 'state', outer };
}

export function stateSiteAt(stack: string, hook: string): StateSite {
  const callers = hookCallers(stack, hook);
  let lookup: Promise<unknown> | undefined;
  const site: StateSite = {
    names: callers[0]?.isLibrary === false ? undefined : null,
    lookUp: () => (lookup ??= namesAt(callers).then((names) => (site.names = names))),
    async constant() {
      const call = await callers.at(-1)?.read(true);
      return call && constantOf(call);
    },
  };
  return site;
}
