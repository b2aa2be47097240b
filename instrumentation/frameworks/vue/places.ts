import type { StatePlace } from '../../../core/protocol/behind.ts';
import type { Path } from '../../../core/values/path.ts';
import { depsOf, type Subscriber } from './reactivity.ts';

export interface MirroredStore {
  readonly instance: string | undefined;
  paths(): Map<object, Path>;
}

const isWithin = (path: Path, outer: Path): boolean =>
  path.length > outer.length && outer.every((key, at) => String(key) === String(path[at]));

/** Reading `user.name` reads `user` on the way, which does not count. Going through all of `items` stands for each item. */
function essential(reads: { path: Path; whole: boolean }[]): Path[] {
  const wholes = reads.filter(({ whole }) => whole).map(({ path }) => path);
  const outermost = wholes.filter(
    (path) => !wholes.some((other) => other.length < path.length && isWithin(path, other)),
  );
  const parts = reads.filter(({ whole, path }) => !whole && !outermost.some((outer) => isWithin(path, outer)));
  const all = [...outermost, ...parts.map(({ path }) => path)];
  const ends = parts.map(({ path }) => path).filter((path) => !all.some((other) => isWithin(other, path)));
  return [...new Map([...outermost, ...ends].map((path) => [path.join('\n'), path])).values()];
}

/** The recorded state that a getter or a component's render read when it last ran. */
export function placesReadBy(subscriber: Subscriber, stores: Iterable<MirroredStore>): StatePlace[] {
  const deps = [...depsOf(subscriber)];
  return [...stores].flatMap(({ instance, paths: pathsOf }) => {
    if (!instance) return [];
    const paths = pathsOf();
    const reads = deps.flatMap((dep) => {
      const ofRef = paths.get(dep);
      const holder = dep.map && paths.get(dep.map);
      if (ofRef) return [{ path: ofRef, whole: false }];
      if (!holder || (typeof dep.key === 'string' && dep.key.startsWith('__v_'))) return [];
      const whole = typeof dep.key !== 'string' || dep.key === 'length' || dep.key in Array.prototype;
      return [{ path: whole ? holder : [...holder, dep.key as string], whole }];
    });
    return essential(reads).map((path) => ({ instance, path }));
  });
}
