/** The first place in a list at which a test holds, given that it holds at every later one. Else the list's length. */
export function firstWhere<T>(list: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(list[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}
