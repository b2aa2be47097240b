import { globals } from '../../recorder/current.ts';
import { guarded } from '../../recorder/unseen.ts';
import type { Connection } from './connection.ts';
import { createDirectory } from './directory.ts';
import { createEnhancer, type Enhancer } from './enhancer.ts';

const EXTENSION = '__REDUX_DEVTOOLS_EXTENSION__';
const COMPOSE = '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__';
const PROVIDED = 'stellar.redux';

type Call = (...args: unknown[]) => unknown;
type Callable = Call & Record<string, Call | undefined>;

const compose =
  (...enhancers: Enhancer[]): Enhancer =>
  (createStore) =>
    enhancers.reduceRight((create, enhance) => enhance(create), createStore);

/** A connection that speaks to Stellar and, if it is there, to the real Redux DevTools. */
function tee(ours: Connection | undefined, theirs: Partial<Connection> | undefined): Connection {
  const both =
    (method: keyof Connection) =>
    (...args: unknown[]): unknown[] => [
      guarded(() => (ours?.[method] as Call | undefined)?.(...args)),
      (theirs?.[method] as Call | undefined)?.(...args),
    ];
  const told =
    (method: keyof Connection) =>
    (...args: unknown[]) =>
      void both(method)(...args);
  return {
    init: told('init'),
    send: told('send'),
    unsubscribe: told('unsubscribe'),
    error: told('error'),
    subscribe(listener) {
      const ends = both('subscribe')(listener);
      return () => ends.forEach((end) => typeof end === 'function' && end());
    },
  };
}

/**
 * Provides the Redux DevTools globals. Nothing is wrapped or recorded until a store uses them. The
 * real Redux DevTools, whether it came before or comes later, gets every call too. Gives the function
 * that takes the globals back.
 */
export function provideReduxGlobals(): () => void {
  if (typeof document === 'undefined' || globals()[Symbol.for(PROVIDED)]) return () => undefined;
  const scope = window as unknown as Record<string, Callable | undefined>;
  const real = { [EXTENSION]: scope[EXTENSION], [COMPOSE]: scope[COMPOSE] };
  const { connect, connectionFor } = createDirectory();

  const passOn =
    (method: string) =>
    (...args: unknown[]) =>
      real[EXTENSION]?.[method]?.(...args);

  const extension = Object.assign(
    (options?: unknown): Enhancer =>
      compose(createEnhancer(options), ...(real[EXTENSION] ? [real[EXTENSION](options) as Enhancer] : [])),
    {
      connect: (options?: unknown) =>
        tee(
          guarded(() => connect(options)),
          passOn('connect')(options) as Connection | undefined,
        ),
      send(action: unknown, state: unknown, options?: unknown, ...rest: unknown[]) {
        const [instanceId, name] = rest;
        guarded(() => connectionFor(options, instanceId, name).send(action, state));
        passOn('send')(action, state, options, ...rest);
      },
      listen: passOn('listen'),
      disconnect: passOn('disconnect'),
      open: passOn('open'),
      notifyErrors: passOn('notifyErrors'),
    },
  );

  const composeWith =
    (options?: unknown) =>
    (...enhancers: Enhancer[]): Enhancer =>
      ((real[COMPOSE]?.(options ?? {}) as typeof compose | undefined) ?? compose)(
        ...enhancers,
        createEnhancer(options),
      );

  const ours = {
    // Redux DevTools assigns its function to the global and then its methods to whatever the global holds.
    [EXTENSION]: new Proxy(extension, {
      set: (target, key, value) => Reflect.set(real[EXTENSION] ?? target, key, value),
      get: (target, key) => (Reflect.get(target, key) ?? real[EXTENSION]?.[key as string]) as unknown,
    }),
    [COMPOSE]: (...args: unknown[]) =>
      args.length === 1 && typeof args[0] !== 'function'
        ? composeWith(args[0])
        : composeWith()(...(args as Enhancer[])),
  };

  for (const name of [EXTENSION, COMPOSE] as const) {
    guarded(() =>
      Object.defineProperty(window, name, {
        configurable: true,
        get: () => ours[name],
        set(value: Callable) {
          if (value !== (ours[name] as unknown)) real[name] = typeof value === 'function' ? value : undefined;
        },
      }),
    );
  }
  globals()[Symbol.for(PROVIDED)] = true;

  return () => {
    for (const name of [EXTENSION, COMPOSE] as const) {
      Reflect.deleteProperty(window, name);
      if (real[name]) scope[name] = real[name];
    }
    Reflect.deleteProperty(globals(), Symbol.for(PROVIDED));
  };
}
