/** Hears of all that Angular's injectors make, through the profiler that a development build keeps for its DevTools. */
import { guarded } from '../../../recorder/unseen.ts';
import { wrapper } from '../../../recorder/wrap.ts';
import { eavesdrop } from '../../found/eavesdrop.ts';
import { lacks } from '../../found/lacks.ts';
import { type SignalNode, underSymbol } from './graph.ts';
import { learnUntracked } from './untracked.ts';
import type { Spot } from './views.ts';

/** An environment's injector, or an element's. */
export interface Injector extends Partial<Spot> {
  parent?: Injector;
  records?: Map<unknown, { value: unknown } | null>;
  onDestroy?(callback: () => void): unknown;
}

export interface Creation {
  instance: object;
  token: unknown;
  injector: Injector;
}

export interface InjectorListener {
  configured?(token: unknown, provider: { useFactory?: unknown }): void;
  making?(token: unknown): void;
  /** What is being made has injected this. */
  injected?(value: unknown): void;
  /** The end of each `making` that does not throw, whatever it gave. */
  finished?(token: unknown): void;
  /** Just before `finished`, for an object or a function. */
  made?(creation: Creation): void;
  effect?(node: SignalNode): void;
}

/** The numbers of their types differ from version to version, so each is told by what it carries. */
interface ProfilerEvent {
  token?: unknown;
  context: { injector: Injector; token: unknown };
  instance?: { value: unknown };
  service?: { value: unknown };
  providerRecord?: { token: unknown; provider: object };
  effect?: object;
}

/** `window.ng`. */
export interface DebugApi {
  enableProfiling?(): () => void;
  getInjector?(element: Element): Injector;
}

const listeners = new Set<InjectorListener>();
/** What was made so far, for a recorder that starts later. An injector leads to its instances, so it is held by them. */
let madeSoFar: WeakRef<object>[] = [];
let sweepAt = 1_000;
const creations = new WeakMap<object, Creation>();
let profilers: ((event: ProfilerEvent) => void)[] | undefined;
const hydrating = new WeakSet<object>();

export const debugApi = (): DebugApi | undefined => (globalThis as { ng?: DebugApi }).ng;

function tell(news: (listener: InjectorListener) => void): void {
  for (const listener of listeners) guarded(() => news(listener));
}

/** An element's injector also makes a reference to that element or its view for everyone who asks. */
function isWorthKeeping({ token, injector }: Creation): boolean {
  return !injector._lView || typeof Reflect.get(Object(token) as object, '__NG_ELEMENT_ID__') !== 'function';
}

function announce(instance: unknown, token: unknown, injector: Injector): void {
  if (Object(instance) !== instance || creations.has(instance as object)) return;
  const creation = { instance: instance as object, token, injector };
  if (!isWorthKeeping(creation)) return;
  creations.set(creation.instance, creation);
  if (madeSoFar.push(new WeakRef(creation.instance)) > sweepAt) {
    madeSoFar = madeSoFar.filter((reference) => reference.deref());
    sweepAt = Math.max(sweepAt, madeSoFar.length * 2);
  }
  tell((listener) => listener.made?.(creation));
}

function profile({ token, context, instance, service, providerRecord, effect }: ProfilerEvent): void {
  if (service) return tell((listener) => listener.injected?.(service.value));
  if (token) return tell((listener) => listener.making?.(context.token));
  if (providerRecord) return tell((listener) => listener.configured?.(providerRecord.token, providerRecord.provider));
  if (instance) {
    learnUntracked(context.injector);
    announce(instance.value, context.token, context.injector);
    return tell((listener) => listener.finished?.(context.token));
  }
  const node = effect && (underSymbol(effect, 'SIGNAL') as SignalNode | undefined);
  if (node) tell((listener) => listener.effect?.(node));
}

/** Angular has no way to add a profiler but its own, so that one is added and removed to see the list that it goes on. */
export function joinProfilers(ng: DebugApi | undefined): boolean {
  if (profilers || !ng?.enableProfiling) return !!profilers;
  const stop = eavesdrop<[unknown], NonNullable<typeof profilers>>(Array.prototype, 'includes', ([added], list) => {
    if (typeof added === 'function' && /injector/i.test(added.name)) profilers = list;
    return !!profilers;
  });
  guarded(() => ng.enableProfiling?.()());
  stop();
  if (!profilers)
    lacks('Angular', 'injector profiler', 'No state is found, and only what the app declares is recorded');
  (profilers as ((event: ProfilerEvent) => void)[] | undefined)?.push((event) => guarded(() => profile(event)));
  return !!profilers;
}

/** With no profiler, an environment's injector still shows what it makes. Elements' injectors do not. */
function hearHydration(injector: Injector): void {
  const prototype = Object.getPrototypeOf(injector) as object;
  if (hydrating.has(prototype)) return;
  hydrating.add(prototype);
  wrapper(() => {})<[unknown], Injector>(prototype, 'hydrate', (call, [token], self) => {
    const instance = call();
    guarded(() => announce(instance, token, self));
    return instance;
  });
}

/** For the library, which is given an app's injector, and may have come too late to hear what that has made. */
export function meetInjector(injector: Injector): void {
  if (!(injector.records instanceof Map) || !('hydrate' in injector))
    return lacks('Angular', 'injector', 'Causes are not carried through change detection, the router or RxJS');
  learnUntracked(injector);
  if (!joinProfilers(debugApi())) hearHydration(injector);
  for (let one: Injector | undefined = injector; one?.records; one = one.parent) {
    for (const [token, record] of [...one.records]) {
      // An empty plain object stands for what is not made yet.
      if (record?.value && Object.getPrototypeOf(record.value) !== Object.prototype) announce(record.value, token, one);
    }
  }
}

export const hasProfiler = (): boolean => !!profilers;

export const creationOf = (instance: object): Creation | undefined => creations.get(instance);

/** Tells `made` of what there is, and the listener of all that comes. Gives the function that ends that. */
export function listenToInjectors(listener: InjectorListener): () => void {
  listeners.add(listener);
  for (const reference of [...madeSoFar]) {
    const creation = creations.get(reference.deref() ?? reference);
    if (creation) guarded(() => listener.made?.(creation));
  }
  return () => listeners.delete(listener);
}

/** Runs work that injects, and that Angular's DevTools must not take for the app's. */
export function unprofiled<T>(work: () => T): T {
  const paused = profilers?.splice(0) ?? [];
  try {
    return work();
  } finally {
    profilers?.push(...paused);
  }
}
