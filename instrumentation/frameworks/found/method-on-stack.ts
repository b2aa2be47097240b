import { parseStack } from '../../../core/source/stack.ts';

/** The innermost of a store's methods that a call stack shows running. A frame reads `Proxy.add [as addItem]`. */
export function methodOnStack(stack: string, isMethod: (name: string) => boolean): string | undefined {
  for (const { name } of parseStack(stack)) {
    // An `async` frame only waits for what is running, and a built-in's method may have the name of a store's.
    const [, own, alias] = /^(?:(?:Object|Proxy)\.)?([\w$]+)(?: \[as ([\w$]+)\])?$/.exec(name) ?? [];
    const method = [alias, own].find((candidate) => candidate && isMethod(candidate));
    if (method) return method;
  }
  return undefined;
}
