/** Looks at the app's objects by their classes alone. Any of them may be a proxy whose traps compute something. */

export interface Class {
  name: string;
  prototype: object;
  ɵcmp?: { debugInfo?: { className?: string } | null };
}

export function classOf(value: unknown): Class | undefined {
  const prototype = typeof value === 'object' && value && (Object.getPrototypeOf(value) as object | null);
  return prototype && prototype !== Object.prototype ? (prototype.constructor as Class | undefined) : undefined;
}

export function hasMethods(value: unknown, ...names: string[]): value is object {
  const prototype = classOf(value)?.prototype;
  return !!prototype && names.every((name) => name in prototype);
}

export const isComponentClass = (type: unknown): type is Class => typeof type === 'function' && 'ɵcmp' in type;

/** As the source has it. A bundler puts an underscore before the name of a class that refers to itself. */
export function nameOfClass(type: Class): string {
  const declared = Object.hasOwn(type, 'ɵcmp') ? type.ɵcmp?.debugInfo?.className : undefined;
  return declared ?? type.name.replace(/^_+(?=[A-Z])/, '');
}

/** A library's own name for a class, without the number that a bundler adds where two names clash. */
export function libraryNameOf(type: unknown): string {
  return typeof type === 'function' ? String(type.name).replace(/^_+|\$?\d+$/g, '') : '';
}

export const textOf = (written: unknown): string => Function.prototype.toString.call(written);

/** A proxy or a bound function. */
export const isOpaque = (fn: unknown): boolean => textOf(fn).endsWith('{ [native code] }');

/** An object's own values. No getter runs. */
export function fieldsOf(holder: object): [string, unknown][] {
  return Object.keys(holder).map((key) => [key, Object.getOwnPropertyDescriptor(holder, key)?.value]);
}
