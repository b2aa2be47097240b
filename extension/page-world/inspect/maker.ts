import { lineage, windowOf } from '../../../instrumentation/controls/tree.ts';
import type { Maker } from '../../element-facts.ts';

const MOST_COMPONENTS = 6;

/** Each of `first` and those that `outer` leads to from there. */
function outwardFrom<T>(first: T | null | undefined, outer: (inner: T) => T | null | undefined): T[] {
  const all: T[] = [];
  for (let at = first; at; at = outer(at)) all.push(at);
  return all;
}

interface Fiber {
  /** `memo` and `forwardRef` hold the component in `type` and `render`. */
  type?: { displayName?: string; name?: string; render?: Fiber['type']; type?: Fiber['type'] };
  return?: Fiber;
  _debugOwner?: Fiber;
  _debugSource?: { fileName: string; lineNumber: number };
  _debugStack?: Error;
}

function reactName({ type }: Fiber): string | undefined {
  const inner = type?.render ?? type?.type ?? type;
  return type?.displayName ?? inner?.displayName ?? inner?.name;
}

function reactMaker(element: Element): Maker | undefined {
  const fiber = Object.entries(element).find(([key]) => key.startsWith('__reactFiber$'))?.[1] as Fiber | undefined;
  if (!fiber) return undefined;
  // A development build knows who rendered an element. A production build knows only what holds it.
  const outer = (inner: Fiber): Fiber | undefined => (fiber._debugOwner ? inner._debugOwner : inner.return);
  return {
    framework: 'React',
    components: outwardFrom(outer(fiber), outer).flatMap((owner) => reactName(owner) || []),
    source: fiber._debugSource && `${fiber._debugSource.fileName}:${fiber._debugSource.lineNumber}`,
    // After the message comes React's own `jsx`, and then the app's call of it.
    served: fiber._debugStack?.stack?.split('\n')[2],
  };
}

interface AngularComponent {
  constructor: { name: string; ɵcmp?: { debugInfo?: { className?: string; filePath?: string; lineNumber?: number } } };
}

type AngularGlobals = Partial<Record<'getComponent' | 'getOwningComponent', (of: object) => AngularComponent | null>>;

function angularMaker(element: Element): Maker | undefined {
  const { getComponent, getOwningComponent }: AngularGlobals = Reflect.get(windowOf(element), 'ng') ?? {};
  const own = getComponent?.(element) ?? getOwningComponent?.(element);
  if (!own) return undefined;
  const { filePath, lineNumber } = own.constructor.ɵcmp?.debugInfo ?? {};
  const classes = outwardFrom(own, (inner) => getOwningComponent?.(inner)).map(({ constructor }) => constructor);
  return {
    framework: 'Angular',
    components: classes.map(({ ɵcmp, name }) => ɵcmp?.debugInfo?.className ?? name.replace(/^_/, '')),
    source: filePath && `${filePath}:${lineNumber}`,
  };
}

interface VueComponent {
  type: { name?: string; __name?: string; __file?: string };
  parent?: VueComponent | null;
}

function vueMaker(element: Element): Maker | undefined {
  const own = Reflect.get(element, '__vueParentComponent') as VueComponent | undefined;
  if (!own) return undefined;
  const components = outwardFrom(own, ({ parent }) => parent).flatMap(({ type }) => type.name ?? type.__name ?? []);
  return { framework: 'Vue', components, source: own.type.__file };
}

/** Of the element, or of the nearest one around it that a framework drew. */
export function makerOf(element: Element): Maker {
  for (const at of lineage(element)) {
    const maker = reactMaker(at) ?? vueMaker(at) ?? angularMaker(at);
    if (maker) return { ...maker, components: maker.components?.slice(0, MOST_COMPONENTS) };
  }
  return {};
}
