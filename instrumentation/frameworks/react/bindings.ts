/** Reads the variable that a call's result is given to, in a script as a compiler wrote it. */
import { constantAround } from '../../observers/origin/source-text.ts';
import type { Call } from './call-sites.ts';

/** What may stand between `=` and a call's place: `React.`, `(0, import_react.useState)`, a comment. */
const CALLEE = String.raw`\s*=\s*(?:/\*[^*]*\*/\s*)?(?:\(0,\s*)?[\w$.]*\)?$`;
const PAIR = new RegExp(String.raw`\[\s*([\w$]*)[^[\]=]*\]${CALLEE}`);
const SINGLE = new RegExp(String.raw`([\w$]+)${CALLEE}`);
/** Compiled for old browsers: `_useState = useState(), _useState2 = _slicedToArray(_useState, 2), n = _useState2[0]`. */
const UNPACKED = /([\w$]+) = _[\w$]+\[0\]/;

/** A bundler numbers a variable whose name is taken, as in `open2` or `open$1`. The author's text shows whether it did. */
export function asWritten(name: string, { written = '' }: Call): string {
  const words = new Set(written.match(/[\w$]+/g));
  const stem = name.replace(/\$?\d+$/, '');
  return !words.has(name) && (words.has(stem) || /\$\d+$/.test(name)) ? stem : name;
}

function compiledBinding({ before, after }: Call): string | null | undefined {
  const [pair, first] = PAIR.exec(before) ?? [];
  if (pair) return first || (/^\[\s*,/.test(pair) ? null : undefined);
  const single = SINGLE.exec(before)?.[1];
  return single?.startsWith('_') ? UNPACKED.exec(after)?.[1] : single;
}

/** `n` in `const [n, setN] = ` and in `const n = `. Null where the value is thrown away, as in `const [, redraw] = `. */
export function bindingOf(call: Call): string | null | undefined {
  const name = compiledBinding(call);
  return name && asWritten(name, call);
}

/** `const [client] = useState(…)` takes no setter, and so keeps a constant. */
export function takesNoSetter({ before }: Call): boolean {
  return /^\[\s*[\w$]+\s*\]/.test(PAIR.exec(before)?.[0] ?? '');
}

/** The top-level constant in whose initializer a call stands. */
export function constantOf(call: Call): string | undefined {
  const name = constantAround(call.before + call.after, call.before.length);
  return name && asWritten(name, call);
}
