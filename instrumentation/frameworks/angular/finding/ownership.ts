/** Tells the app's classes from those of Angular and other libraries. */
import { isLibraryScript } from '../../../../core/source/place.ts';
import { type Frame, parseStack } from '../../../../core/source/stack.ts';
import { isWrittenByApp } from '../../../observers/origin/source-text.ts';
import { takeStack } from '../../../observers/origin/take-stack.ts';
import { type Class, textOf } from '../internals/classes.ts';
import { unprofiled } from '../internals/injectors.ts';

type Factory = (type: new () => object) => unknown;

const verdicts = new WeakMap<object, boolean | Promise<boolean>>();

const ownFactory = (type: object): Factory | undefined =>
  Object.getOwnPropertyDescriptor(type, 'ɵfac')?.value as Factory | undefined;

/** What the way that a class was compiled tells. It costs next to nothing. */
export function byCompilation(type: Class): boolean | undefined {
  // A library comes compiled, so only the app's decorators run in the page.
  if (Object.hasOwn(type, '__annotations__')) return true;
  // The compiler names the app's components for debugging, and the linker of libraries does not.
  if (Object.hasOwn(type, 'ɵcmp')) return !!type.ɵcmp?.debugInfo;
  const factory = ownFactory(type);
  const isLinkedInThePage = factory && /\bjit_/.test(textOf(factory));
  return isLinkedInThePage ? false : undefined;
}

/** A class's factory makes any class that it is given, and so shows its own frame. It injects only what exists by now. */
function framesThrough(factory: Factory): Frame[] {
  let stack = '';
  function Probe(): void {
    stack = takeStack(24);
  }
  try {
    unprofiled(() => factory(Probe as never));
  } catch {
    // It has dependencies, and no injector is at work now.
  }
  return parseStack(stack);
}

/** `ng serve` serves packages apart from the app, so there a script's address tells whose a class is. */
function byAddress(type: Class): boolean | undefined {
  const factory = ownFactory(type);
  const frames = factory ? framesThrough(factory) : [];
  const own = frames.find(({ name }) => !!factory?.name && name.includes(factory.name));
  if (!own) return undefined;
  if (isLibraryScript(own.url)) return false;
  const angular = frames.find(({ name }) => /\binjectorProfiler\b/.test(name));
  return angular && isLibraryScript(angular.url) ? true : undefined;
}

/** For a class or a factory function. Where nothing else tells, its text is looked up in the app's scripts. */
export function isTheApps(written: Class): boolean | Promise<boolean> {
  const known = verdicts.get(written);
  if (known !== undefined) return known;
  const remember = (verdict: boolean): boolean => (verdicts.set(written, verdict), verdict);
  const verdict = byCompilation(written) ?? byAddress(written) ?? isWrittenByApp(written).then(remember);
  verdicts.set(written, verdict);
  return verdict;
}
