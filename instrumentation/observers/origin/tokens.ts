/** A word, literal or sign, or a pair of brackets, whose `text` is the opening one. */
export interface Token {
  text: string;
  start: number;
  end: number;
  children?: Token[];
}

const SKIPPED = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const PLAIN = /[\p{L}\w$]+|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|=>|\.\.\.|\+\+|--|[^]/uy;
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//y;
/** From a backtick, or the brace that ends a substitution, to the next substitution or the end. */
const TEMPLATE = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
/** After these a slash begins a regular expression; after anything else it divides. */
const BEFORE_PATTERN = /^(?:return|typeof|case|=>|[=,:;?!&|+\-*%<>~^])$/;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '${': '}' };

/** Reads the JavaScript from the bracket at `start` to its partner. Nothing if the brackets do not pair up. */
export function tokenize(script: string, start: number): Token | undefined {
  const open: Token[] = [];
  let at = start;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const text = pattern.exec(script)?.[0];
    at += text?.length ?? 0;
    return text;
  };

  while (at < script.length) {
    if (take(SKIPPED)) continue;
    const from = at;
    const character = script[at] as string;
    const closed = ')]}'.includes(character) ? open.pop() : undefined;
    if (closed) {
      if (CLOSERS[closed.text] !== character) return;
      closed.end = at + 1;
      if (!open.length) return closed;
    }
    const siblings = open.at(-1)?.children;
    const inTemplate = character === '`' || closed?.text === '${';
    const mayBePattern = character === '/' && BEFORE_PATTERN.test(siblings?.at(-1)?.text ?? '=');
    const text = inTemplate ? take(TEMPLATE) : (mayBePattern && take(PATTERN)) || take(PLAIN);
    if (!text) return;
    if (closed && !inTemplate) continue;

    const token: Token = { text: inTemplate && text.endsWith('${') ? '${' : text, start: from, end: at };
    siblings?.push(token);
    if (Object.hasOwn(CLOSERS, token.text)) {
      token.children = [];
      open.push(token);
    }
  }
}
