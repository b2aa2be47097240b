/** Each of these gives a store's name in the source, and nothing for a store that a library made or uses. */
import { asWritten, bindingOf, constantOf } from './bindings.ts';
import { callersIn, hookCallers } from './call-sites.ts';

const UNNAMED = 'Zustand';

/** Zustand's own functions, which a bundle does not tell from another library's by their address. */
const CREATING = /^create(WithEqualityFn)?(Impl)?(\$?\d+)?$/;
const READING = /^use(Bound)?Store(WithEqualityFn)?(\$?\d+)?$|^useSyncExternalStoreWithSelector$/;

/** By the constant that holds it. A factory function may stand between that and `create`. */
export async function nameAtCreation(stack: string): Promise<string | undefined> {
  const frames = callersIn(stack);
  const start = frames.findIndex(({ name }) => CREATING.test(name));
  const callers = start < 0 ? [] : frames.slice(start).filter(({ name }) => !CREATING.test(name));
  const [maker] = callers;
  const making = maker && !maker.isLibrary ? await maker.read() : undefined;
  if (!maker || !making) return undefined;
  const call = await (callers.find(({ name }) => !name) ?? maker).read(true);
  return (call && (constantOf(call) ?? bindingOf(call))) ?? bindingOf(making) ?? UNNAMED;
}

/** By how a component reads it: `useStore(cartStore, …)`, or `useCart(…)`, or the app's hook around either. */
export async function nameAtUse(stack: string): Promise<string | undefined> {
  const reader = hookCallers(stack, 'useSyncExternalStore').find(({ name }) => !READING.test(name));
  const call = reader && !reader.isLibrary ? await reader.read() : undefined;
  if (!reader || !call) return undefined;
  const [, callee = '', argument] = /^([\w$]*)\s*\(\s*([\w$]+(?=\s*[,)]))?/.exec(call.after) ?? [];
  if (callee && !READING.test(callee)) return asWritten(callee, call);
  if (argument && !/^(store|api|context|ctx)\d*$/.test(argument)) return asWritten(argument, call);
  return /^use[A-Z]/.test(reader.name) ? reader.name : UNNAMED;
}
