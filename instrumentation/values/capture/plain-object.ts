/** Whether a value is what an object literal makes: no array, and no instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return !!value && Object.getPrototypeOf(value) === Object.prototype;
}
