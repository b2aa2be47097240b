import { tokensFrom } from './tokens.ts';

/** How far back a declaration may begin. */
export const MAX_DECLARATION = 200_000;

/** Compilers start each top-level statement on a line of its own, with no indent. */
const DECLARATION = /^(?:export )?(?:const|let|var) ([\w$]+) = /gm;

/** The top-level constant in whose initializer a place lies, as `CartStore` in `const CartStore = signalStore(…)`. */
export function constantAround(script: string, offset: number): string | undefined {
  const from = Math.max(0, offset - MAX_DECLARATION);
  const declaration = [...script.slice(from, offset).matchAll(DECLARATION)].at(-1);
  if (!declaration) return undefined;
  for (const { text, start, end } of tokensFrom(script, from + declaration.index + declaration[0].length)) {
    const beginsStatement = script[start - 1] === '\n' && /^[\w$]/.test(text);
    if (text === ';' || text === ',' || beginsStatement) return undefined;
    if (end > offset) return declaration[1];
  }
  return undefined;
}
