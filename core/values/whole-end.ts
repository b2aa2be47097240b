/** Drops the half of a surrogate pair that cutting text short can leave at its end. */
export function wholeEnd(text: string): string {
  return text.replace(/[\ud800-\udbff]$/, '');
}
