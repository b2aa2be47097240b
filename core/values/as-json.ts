/** A copy as it would come back from a file: sharing nothing, and without the fields that are undefined. */
export function asJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}
