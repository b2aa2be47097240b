import { guarded } from '../../recorder/unseen.ts';

type Method = (...args: unknown[]) => unknown;

/**
 * Tells `hear` the arguments of each call of a console method. Gives the function that ends that.
 *
 * DevTools shows, beside a message, the line of the function that called the console. Under an ordinary wrapper
 * that would be the wrapper's. So none of Stellar's functions may be running when the console is called, and the
 * call is strung together from the engine's own functions, which leave no frame:
 *
 * 1. The call becomes `Reflect.get(relay, 'call', args)`, whose `get` trap hears the arguments, and returns.
 * 2. After a `get` trap, the language has the engine look the property up on the proxy's target.
 * 3. That target is a proxy too, and its trap for the look-up is the original method, bound to the arguments.
 */
export function overhear(name: 'error' | 'warn', hear: (args: unknown[]) => void): () => void {
  const original: Method = console[name];
  const lookUp: ProxyHandler<object> = {};
  const relay = new Proxy(new Proxy({}, lookUp), {
    get(_target, _key, args: unknown[]) {
      guarded(() => hear(args));
      const callOriginal = Reflect.apply.bind(null, original, console, args);
      // The look-up must give nothing, as `forEach` does, whatever another library's wrapper returns.
      lookUp.getOwnPropertyDescriptor = Array.prototype.forEach.bind([0], callOriginal) as () => undefined;
    },
  });
  // An `apply` trap is given the method, `this` and the arguments. Each `call` around it takes away the first.
  const dropFirst = (next: Method): Method => Function.prototype.call.bind(next);
  const handler: ProxyHandler<Method> = { apply: dropFirst(dropFirst(Reflect.get.bind(null, relay, 'call'))) };
  const ours = new Proxy(original, handler);
  Reflect.set(console, name, ours);
  return () => {
    // Another library may have wrapped it in turn. Then it stays, and passes calls through.
    delete handler.apply;
    if (console[name] === ours) console[name] = original;
  };
}
