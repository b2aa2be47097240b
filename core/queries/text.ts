import { type Encoded, isMark, isOmitted } from '../values/encoded.ts';

/** An app's text, kept to one line and a length, so that it cannot pass for a line of Stellar's. */
export function oneLine(text: string, room = 200): string {
  return (text.length > room ? `${text.slice(0, room).replace(/\p{Cs}$/u, '')}…` : text).replace(
    /[\p{Cc}\u2028\u2029]/gu,
    ' ',
  );
}

/** A value as JSON on one line of about `room` characters. It reads no more of the value than it shows. */
export function preview(value: Encoded | undefined, room = 80): string {
  if (isMark(value)) return preview(value.shown, room);
  if (typeof value !== 'object' || !value) {
    room = Math.max(room, 40);
    return oneLine(typeof value === 'string' ? JSON.stringify(value.slice(0, room)) : String(value), room);
  }
  const isList = Array.isArray(value);
  const keys = isList ? value : Object.keys(value);
  let text = '';
  for (let i = 0; i < keys.length; i++) {
    const child = isList ? value[i] : value[keys[i] as string];
    if (!isList && isOmitted(child)) continue;
    text &&= `${text},`;
    if (text.length >= room) {
      text += `… ${keys.length - i} more`;
      break;
    }
    if (!isList) text += `${preview(keys[i], room)}:`;
    text += preview(child, room - text.length - 8);
  }
  return isList ? `[${text}]` : `{${text}}`;
}

/** JSON leaves these line breaks as they are, and a reader might take what follows one for a new line. */
export function escapeOddBreaks(text: string): string {
  return text.replace(/[\u0085\u2028\u2029]/g, (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
