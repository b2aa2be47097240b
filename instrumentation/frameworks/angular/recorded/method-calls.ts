import type { AttachedStore } from '../../../observers/stores/attached-store.ts';
import { wrapper } from '../../../recorder/wrap.ts';
import { classOf, fieldsOf, isOpaque, textOf } from '../internals/classes.ts';
import { nodeOf } from '../internals/graph.ts';
import { creationOf } from '../internals/injectors.ts';
import { stateSignalsOf } from '../internals/state-source.ts';

type Calling = AttachedStore['calling'];

const callers = new WeakMap<object, Calling>();
const wrapped = new WeakSet<object>();
/** For good: the app may have kept a method, and must go on finding that same one. */
const wrap = /* @__PURE__ */ wrapper(() => {});

/** A class or an injected function may be compared with itself elsewhere, and so is left as it is. */
function isMethod(member: unknown): boolean {
  if (typeof member !== 'function' || isOpaque(member)) return false;
  return !nodeOf(member) && !creationOf(member) && !textOf(member).startsWith('class');
}

/**
 * A call stack tells the member under which a function of another name stands, but not once that member is a wrapper.
 * An `rxMethod`, which has a `destroy`, is named from the source in any case.
 */
function keepsItsName(name: string, method: unknown): boolean {
  return (method as () => void).name === name || 'destroy' in (method as object);
}

function wrapMethods(holder: object, names: string[], storeOf: (self: object) => object): void {
  if (wrapped.has(holder)) return;
  wrapped.add(holder);
  for (const name of names) {
    wrap(holder, name, (call, args, self) => {
      const calling = args.length ? callers.get(storeOf(self)) : undefined;
      return calling ? calling(name, args, call) : call();
    });
  }
}

/** Has the calls of a service's or a Signal Store's methods go through `calling`. Gives the function that ends that. */
export function followCalls(store: object, calling: Calling): () => void {
  const namesIn = (members: [string, unknown][]): string[] =>
    members
      .filter(([name, member]) => name !== 'constructor' && isMethod(member) && keepsItsName(name, member))
      .map(([name]) => name);
  // A service's own functions are left alone: its constructor may have given one out as a listener.
  if (stateSignalsOf(store)) wrapMethods(store, namesIn(fieldsOf(store)), () => store);
  const prototype = classOf(store)?.prototype;
  if (prototype) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
    wrapMethods(prototype, namesIn(members.map(([name, { value }]) => [name, value])), (self) => self);
  }
  callers.set(store, calling);
  return () => callers.delete(store);
}
