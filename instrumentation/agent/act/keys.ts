import { windowOf } from '../../controls/tree.ts';
import { CANCELABLE } from './steps.ts';

/** Angular's CDK and many older handlers still read `keyCode`. */
const KEY_CODES: Record<string, number> = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  Escape: 27,
  Space: 32,
  PageUp: 33,
  PageDown: 34,
  End: 35,
  Home: 36,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Delete: 46,
};
const ALIASES: Record<string, string> = { esc: 'escape', return: 'enter', del: 'delete', ' ': 'space' };
const MODIFIERS = {
  ctrlKey: /^(ctrl|control)$/,
  shiftKey: /^shift$/,
  altKey: /^(alt|option)$/,
  metaKey: /^(meta|cmd|command)$/,
};

export interface Keystroke extends KeyboardEventInit {
  key: string;
}

export const isCharacter = (key: string): boolean => [...key].length === 1;

export function keystrokeOf(character: string): Keystroke {
  const upper = character.toUpperCase();
  if (character === ' ') return { key: ' ', code: 'Space', keyCode: 32 };
  if (!/^[A-Z\d]$/.test(upper)) return { key: character };
  return { key: character, code: (/\d/.test(upper) ? 'Digit' : 'Key') + upper, keyCode: upper.charCodeAt(0) };
}

function namedKey(name: string): Keystroke | undefined {
  const wanted = Object.hasOwn(ALIASES, name) ? ALIASES[name] : name;
  const key = Object.keys(KEY_CODES).find((known) => [wanted, `arrow${wanted}`].includes(known.toLowerCase()));
  if (key) return { key: key === 'Space' ? ' ' : key, code: key, keyCode: KEY_CODES[key] };
  const upper = name.toUpperCase();
  return /^F([1-9]|1[0-2])$/.test(upper)
    ? { key: upper, code: upper, keyCode: 111 + Number(name.slice(1)) }
    : undefined;
}

/** Reads `Enter`, `a` or `Control+Shift+z`. */
export function parseKeystroke(text: string): Keystroke {
  const held = text.split(/\+(?=.)/);
  const last = held.pop() ?? '';
  const stroke = namedKey(last.toLowerCase()) ?? (isCharacter(last) ? keystrokeOf(last) : undefined);
  const flags = held.map((name) => Object.entries(MODIFIERS).find(([, form]) => form.test(name.toLowerCase()))?.[0]);
  if (stroke && flags.every(Boolean)) return { ...stroke, ...Object.fromEntries(flags.map((flag) => [flag, true])) };
  throw new Error(
    `"press" needs one key as its value: a character, F1 to F12, ${Object.keys(KEY_CODES).join(', ')}. ` +
      'Put Control+, Shift+, Alt+ or Meta+ before it to hold those. For text, use "type".',
  );
}

/** Gives whether the app let the key have its usual effect. */
export function fireKey(target: Element, type: 'keydown' | 'keypress' | 'keyup', stroke: Keystroke): boolean {
  const view = windowOf(target);
  const charCode = type !== 'keypress' ? 0 : stroke.key === 'Enter' ? 13 : stroke.key.codePointAt(0);
  const keyCode = charCode || stroke.keyCode;
  return target.dispatchEvent(
    new view.KeyboardEvent(type, { ...CANCELABLE, view, ...stroke, charCode, keyCode, which: keyCode }),
  );
}
