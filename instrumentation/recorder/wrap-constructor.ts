type Constructor = new (...args: never[]) => object;

/** Stands in for `new`. `make` runs the original, with `args` as they are by then. */
type AroundNew<Args, Made> = (make: () => Made, args: Args) => object;

/** Wraps a global class, whose instances, subclasses and statics stay as they are. Gives the function that ends that. */
export function wrapConstructor<Args extends unknown[], Made extends object>(
  name: string,
  around: AroundNew<Args, Made>,
  handler: ProxyHandler<Constructor> = {},
): () => void {
  const original = Reflect.get(globalThis, name) as Constructor | undefined;
  if (!original) return () => undefined;
  handler.construct = (target, args, subclass) =>
    around(() => Reflect.construct(target, args, subclass) as Made, args as Args);
  const ours = new Proxy(original, handler);
  Reflect.set(globalThis, name, ours);
  Reflect.set(original.prototype, 'constructor', ours);
  return () => {
    delete handler.construct;
    delete handler.apply;
  };
}
