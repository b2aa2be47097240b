import { holds, type Token, tokenize } from './tokens.ts';

/** The start of a store feature that has named members. Bundlers number such names, or call them as `(0, x.name)(`. */
const FEATURE = /\bwith(?:Methods|EventHandlers|Effects|Hooks)\d*\)?\(/g;

/** The start of the store that a class extends. */
const BASE = /\bextends (?:\(0, ?[\w$]+\.)?signalStore\d*\)?\(/g;

function split(tokens: Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

/** The member of an object literal that holds `offset`. */
function memberAt(object: Token | undefined, offset: number): string | undefined {
  const member = split(object?.children ?? [], ',').find((tokens) => tokens.some((token) => holds(token, offset)));
  const after = member?.findIndex(({ text }) => text === ':' || text === '(') ?? -1;
  const name = member?.[0]?.text === '...' ? undefined : member?.[after - 1]?.text;
  return name && /^["']?([\w$]+)["']?$/.exec(name)?.[1];
}

/** The function or constant that a block declares around `offset`. */
function declarationAt(block: Token[], offset: number): string | undefined {
  let name: string | undefined;
  let isFunction = false;
  for (const [at, token] of block.entries()) {
    const { text } = token;
    // With no semicolon between them, a word after a closing bracket begins another statement.
    if (block[at - 1]?.children && /^[\w$]/.test(text)) name = undefined;
    if (holds(token, offset)) return name;
    if (text === ';' || text === ',' || (isFunction && text === '{')) name = undefined;
    if (/^(const|let|var)$/.test(text) || (text === 'function' && !name)) {
      name = block[at + 1]?.text;
      isFunction = text === 'function';
    }
  }
}

/** The member around `offset`, of the object that a feature's argument is or returns. */
function methodIn(argument: Token[], offset: number): string | undefined {
  const body = argument.at(-1);
  if (!body?.children || !holds(body, offset)) return;
  const isArrow = argument.at(-2)?.text === '=>';
  if (body.text === '(')
    return isArrow && body.children[0]?.text === '{' ? memberAt(body.children[0], offset) : undefined;
  if (argument.length === 1) return memberAt(body, offset);

  const block = body.children;
  const returned = block[block.findLastIndex(({ text }) => text === 'return') + 1];
  if (returned?.text !== '{') return;
  if (holds(returned, offset)) return memberAt(returned, offset);
  // A local function counts only under the name by which the store has it.
  const local = declarationAt(block, offset);
  const member = split(returned.children ?? [], ',').find(
    (tokens) =>
      tokens.at(-1)?.text === local && (tokens.length === 1 || (tokens.length === 3 && tokens[1]?.text === ':')),
  );
  return local && member?.[0]?.text;
}

/** The method or field around `offset`, of the class whose body this is. */
function classMemberAt(body: Token | undefined, offset: number): string | undefined {
  const tokens = body?.children ?? [];
  const at = tokens.findIndex((token) => holds(token, offset));
  const member = split(tokens.slice(0, at + 1), ';').at(-1) ?? [];
  const assigned = member.findLastIndex(({ text }) => text === '=');
  const isMethod = member.at(-1)?.text === '{' && member.at(-2)?.text === '(' && member.at(-3)?.text !== 'function';
  const name = (isMethod ? member.at(-3) : member[assigned - 1])?.text;
  return name?.match(/^(?!constructor$)[\w$]+$/)?.[0];
}

/**
 * The store method whose text holds a place in a script. This names what a call stack cannot: the
 * callbacks of an `rxMethod`, and async methods that a compiler has rewritten.
 */
export function enclosingMethod(script: string, offset: number): string | undefined {
  const lastCall = (start: RegExp): Token | undefined => {
    const found = [...script.slice(0, offset).matchAll(start)].at(-1);
    return found && tokenize(script, found.index + found[0].length - 1);
  };
  const feature = lastCall(FEATURE);
  if (feature && holds(feature, offset)) return methodIn(split(feature.children ?? [], ',')[0] ?? [], offset);
  const base = lastCall(BASE);
  return base && classMemberAt(tokenize(script, script.indexOf('{', base.end)), offset);
}
