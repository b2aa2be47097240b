const warned = new Set<string>();

/** Says once that a private part of a library is not as expected, and what that costs. */
export function lacks(library: string, part: string, loss: string): void {
  const message = `[Stellar] This version of ${library} has no ${part} as Stellar knows it. ${loss}.`;
  if (!warned.has(message)) console.warn(message);
  warned.add(message);
}
