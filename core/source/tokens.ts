import jsTokens from 'js-tokens';

/** A word, literal or sign, or a pair of brackets, whose `text` is the opening one. */
export interface Token {
  text: string;
  start: number;
  end: number;
  children?: Token[];
}

const SUBSTITUTION = '${';
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', [SUBSTITUTION]: '}' };
const BLANK = /^(WhiteSpace|LineTerminatorSequence|\w+Comment)$/;

export function holds({ start, end }: Token, offset: number): boolean {
  return start <= offset && offset < end;
}

/** The tokens from `from` on, with the parts of a template given as the brackets of its substitutions. */
function* flatTokens(script: string, from: number): Generator<Token> {
  let end = from;
  for (const { type, value } of jsTokens(script.slice(from))) {
    const start = end;
    end += value.length;
    if (BLANK.test(type)) continue;
    const closes = type === 'TemplateMiddle' || type === 'TemplateTail';
    const opens = type === 'TemplateHead' || type === 'TemplateMiddle';
    if (closes) yield { text: '}', start, end };
    if (opens) yield { text: SUBSTITUTION, start, end };
    if (!opens && !closes) yield { text: value, start, end };
  }
}

/** The tokens from `from` on, each bracket with what it holds. It ends where the brackets do not pair up. */
export function* tokensFrom(script: string, from: number): Generator<Token> {
  const open: Token[] = [];
  for (const token of flatTokens(script, from)) {
    if (/^[)\]}]$/.test(token.text)) {
      const closed = open.pop();
      if (!closed || CLOSERS[closed.text] !== token.text) return;
      closed.end = token.end;
      if (!open.length) yield closed;
      continue;
    }
    open.at(-1)?.children?.push(token);
    if (Object.hasOwn(CLOSERS, token.text)) open.push(Object.assign(token, { children: [] }));
    else if (!open.length) yield token;
  }
}

/** Reads the JavaScript from the bracket at `start` to its partner. Nothing if the brackets do not pair up. */
export function tokenize(script: string, start: number): Token | undefined {
  const [token] = tokensFrom(script, start);
  return token;
}
