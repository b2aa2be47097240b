/** Records the state of all that the app's injectors make: Signal Stores, services, components and directives. */
import type { Recorder } from '../../../recorder/recorder.ts';
import { beneathZone, guarded, later } from '../../../recorder/unseen.ts';
import { standing } from '../../../startup/standing.ts';
import { type Class, classOf, isComponentClass } from '../internals/classes.ts';
import { type Creation, creationOf, hasProfiler, type Injector, listenToInjectors } from '../internals/injectors.ts';
import { stateSignalsOf } from '../internals/state-source.ts';
import { checked, contextOf, declaringView, isDestroyed, onViewDestroy } from '../internals/views.ts';
import { followCalls } from '../recorded/method-calls.ts';
import type { Holding } from './cell.ts';
import { type Construction, trackConstructions } from './constructions.ts';
import { createCrowds } from './crowds.ts';
import { type FoundStore, recordHolder } from './found-store.ts';
import { holdingsOf } from './holdings.ts';
import { factoryOf, isAnonymousStore, type Naming, nameOf, noteProvider } from './names.ts';
import { holdsDeclared, isReportedByApp, isSomebodyElses, noteInjected } from './others.ts';
import { outsideZone } from './outside-zone.ts';
import { byCompilation } from './ownership.ts';
import { watchSignalChanges } from './signal-changes.ts';
import { noteFieldBound } from './signal-form-cell.ts';

/** The inputs by which a template binds a form. A signal form's was `field` at first. */
const FIELD_INPUTS = ['formField', 'field'];
const FORM_INPUTS = ['formGroup', 'formControl', 'formField'];

/** Says whether the injector is still there. */
function whenDestroyed(injector: Injector & { destroyed?: boolean }, callback: () => void): boolean {
  const spot = checked(injector);
  if (spot ? isDestroyed(spot) : injector.destroyed || !injector.onDestroy) return false;
  if (spot) onViewDestroy(spot, callback);
  else injector.onDestroy?.(callback);
  return true;
}

/** An app with the library may declare a signal a little after it is made, and its rules must apply from the start. */
function afterDeclarations(naming: Naming): Naming {
  return standing().imported ? new Promise((resolve) => later(() => resolve(naming))) : naming;
}

/** V8 names a frame after its receiver's class, which tells nothing where all have the same. */
function methodFinder(type: Class | undefined): (stack: string) => string | undefined {
  if (!type?.name || isAnonymousStore(type)) return () => undefined;
  const frame = `at ${type.name}.`;
  return (stack) => {
    const at = stack.indexOf(frame);
    return at < 0 ? undefined : /^[#\w$]+(?= )/.exec(stack.slice(at + frame.length, at + frame.length + 100))?.[0];
  };
}

function hasInput(type: Class, names: string[]): boolean {
  const inputs = (type as { ɵdir?: { inputs?: object } }).ɵdir?.inputs;
  return !!inputs && names.some((name) => name in inputs);
}

export function findState(recorder: Recorder): void {
  const constructionOf = trackConstructions(recorder);
  const crowdOf = createCrowds();
  const stores = new Map<object, FoundStore>();
  /** Classes that are a library's, or whose first instance was a service with no state. */
  const ignored = new WeakSet<Class>();
  const hooked = new WeakSet<Class>();
  let stopped = false;
  watchSignalChanges(recorder);

  function record(creation: Creation, holdings: Holding[], construction?: Construction): void {
    const { instance, injector } = creation;
    const type = classOf(instance);
    const isCell = !holdings[0]?.path.length;
    const naming = outsideZone(() => nameOf(creation, construction?.outer?.token, isCell));
    if (!naming) return void (type && !isCell && !isAnonymousStore(type) && ignored.add(type));

    const end = (): void => {
      guarded(() => stores.get(instance)?.end());
      stores.delete(instance);
    };
    if (!whenDestroyed(injector, end)) return;
    const signals = [...(construction?.signals.keys() ?? [])];
    const inElement = !!injector._lView;
    const store = recordHolder(
      recorder,
      {
        instance,
        naming: outsideZone(() => afterDeclarations(naming)),
        scope: inElement ? 'component' : undefined,
        isOneOfACrowd: inElement && type ? crowdOf(type) : undefined,
        methodOn: methodFinder(type),
        search: (isOwn) =>
          holdingsOf(instance, { proxies: true, signals }).holdings.filter(
            (holding) => isOwn(holding.cell.holder) || !isSomebodyElses(holding),
          ),
      },
      holdings,
      construction,
    );
    stores.set(instance, store);
    // A class that may yet turn out to be a library's is left as it is. A component's arguments are mostly DOM events.
    const isSurelyTheApps = typeof naming === 'string' || isAnonymousStore(type);
    if (isSurelyTheApps && !isCell && !isComponentClass(type)) {
      followCalls(instance, (method, args, work) =>
        standing().imported && holdsDeclared(instance) ? work() : store.calling(method, args, work),
      );
    }
  }

  /** Says whether there may be more to find once proxies are looked into. */
  function search(creation: Creation, proxies: boolean, construction?: Construction): boolean {
    const known = stores.get(creation.instance);
    known?.searchAgain();
    if (known) return false;
    const found = holdingsOf(creation.instance, { proxies, signals: construction?.signals.keys() });
    if (found.holdings.length) noteInjected(construction?.injected ?? []);
    const holdings = found.holdings.filter((holding) => !isSomebodyElses(holding));
    if (holdings.length) record(creation, holdings, construction);
    const type = classOf(creation.instance);
    const isStateless = !found.holdings.length && !found.hasProxies && !isComponentClass(type);
    if (type && isStateless) ignored.add(type);
    return found.hasProxies;
  }

  function searchAgain(instance: object | undefined): void {
    const creation = instance && creationOf(instance);
    const type = classOf(instance);
    if (creation && !stopped && !(type && ignored.has(type))) guarded(() => search(creation, true));
  }

  /** Forms are often made in these hooks. Angular takes them from the prototype after it has made the first instance. */
  function hookLifecycle(type: Class): void {
    if (hooked.has(type)) return;
    hooked.add(type);
    recorder.causes.wrap(type.prototype, 'ngOnInit', (call, _args, component) => {
      const result = call();
      searchAgain(component);
      return result;
    });
  }

  /** A form may be assigned at any time, but then its component's template binds it. */
  function noteFormDirective({ injector }: Creation): void {
    const spot = checked(injector);
    const view = spot && declaringView(spot);
    if (view) soon(contextOf(view));
  }

  const due = new Set<object | undefined>();
  function soon(instance: object | undefined): void {
    if (due.has(instance)) return;
    due.add(instance);
    beneathZone(globalThis, 'queueMicrotask')(() => due.delete(instance) && searchAgain(instance));
  }

  function mayHoldState({ instance, token }: Creation, construction: Construction | undefined): boolean {
    const type = classOf(instance);
    // Any other plain object may be a proxy.
    if (!type) return !!factoryOf(token) && (typeof instance === 'function' || !!construction?.signals.size);
    if (ignored.has(type)) return false;
    if (stateSignalsOf(instance)) return !isReportedByApp(instance);
    if (byCompilation(type) === false) ignored.add(type);
    return !ignored.has(type);
  }

  function made(creation: Creation): void {
    const { instance, token } = creation;
    const type = classOf(instance);
    const construction = constructionOf(token);
    if (!hasProfiler()) return;
    if (type && hasInput(type, FIELD_INPUTS)) noteFieldBound();
    if (type && hasInput(type, FORM_INPUTS)) noteFormDirective(creation);
    if (!mayHoldState(creation, construction)) return;
    if (isComponentClass(type)) hookLifecycle(type);
    if (search(creation, false, construction)) soon(instance);
  }

  recorder.onStop(listenToInjectors({ made, configured: noteProvider }));
  recorder.onStop(() => {
    stopped = true;
    for (const store of stores.values()) store.end();
  });
}
