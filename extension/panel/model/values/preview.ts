import { isDecimal } from '../../../../core/queries/wording.ts';
import { type Encoded, isMark, isObject, MARK, present, TYPE, VALUE } from '../../../../core/values/encoded.ts';
import { wholeEnd } from '../../../../core/values/whole-end.ts';
import { keyText, partsOf } from './parts.ts';

const MOST_CHARACTERS = 300;
const MOST_PARTS = 5;

export interface Preview {
  text: string;
  kind: 'string' | 'number' | 'nothing' | 'container' | 'mark';
}

/** A value in one line. `brief` leaves out what is inside a container. */
export function preview(value: Encoded | undefined, brief = false): Preview {
  if (typeof value === 'string') return { text: JSON.stringify(shorten(value, brief)), kind: 'string' };
  if (value === null || value === undefined) return { text: String(value), kind: 'nothing' };
  if (typeof value !== 'object') return { text: String(value), kind: 'number' };
  if (isMark(value)) {
    const { shown } = value;
    const text = typeof shown === 'string' ? shorten(shown, brief) : preview(shown, brief).text;
    return { text: value[MARK] === 'omitted' ? '[omitted]' : text, kind: 'mark' };
  }
  const type = isObject(value) && typeof value[TYPE] === 'string' ? value[TYPE] : '';
  if (type === 'undefined') return { text: type, kind: 'nothing' };
  const scalar = isObject(value) && value[VALUE];
  if (typeof scalar === 'string') {
    const isBare = type === 'number' || isDecimal(type, scalar);
    const text = isBare ? scalar : type === 'bigint' ? `${scalar}n` : `${type}(${scalar})`;
    return { text: shorten(text, brief), kind: 'number' };
  }
  return { text: outline(value, type, brief), kind: 'container' };
}

/** A value for the clipboard: a string as it is, anything else as JSON. */
export function fullText(value: Encoded): string {
  const plain = present(value);
  return typeof plain === 'string' ? plain : JSON.stringify(plain, null, 2);
}

function outline(value: Encoded, type: string, brief: boolean): string {
  // A nested object is not even counted, so that a line costs the same however much lies beneath it.
  if (brief && isObject(value) && !Array.isArray(value[VALUE])) return type || '{…}';
  const { holder, keys, count } = partsOf(value);
  if (brief) return `${type || 'Array'}(${count})`;
  const shown = Array.from({ length: Math.min(count, MOST_PARTS) }, (_, index) => {
    const key = keys?.[index];
    return (key === undefined ? '' : `${keyText(key)}: `) + preview(holder[key ?? index], true).text;
  });
  const inside = [...shown, ...(count > MOST_PARTS ? ['…'] : [])].join(', ');
  const size = (keys ? count > 2 * MOST_PARTS : count > 0) ? `(${count})` : '';
  return `${type}${size} ${keys ? `{${inside}}` : `[${inside}]`}`.trimStart();
}

function shorten(text: string, brief: boolean): string {
  const most = brief ? MOST_CHARACTERS / 10 : MOST_CHARACTERS;
  return text.length > most ? `${wholeEnd(text.slice(0, most))}…` : text;
}
