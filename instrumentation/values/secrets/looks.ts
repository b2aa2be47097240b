/** What a value looks like, whatever it is called. */

const WORD =
  /^[\p{P}\p{S}]{0,2}(\p{L}[\p{Ll}\p{M}'’/-]{0,23}|[\p{Lo}\p{Lm}\p{M}\d、。]*\p{Lo}|[A-Z]{2,5}|\d{1,3}|\{+\w+\}+)?\p{P}*$/u;
const CSS =
  /^(#[\da-f]{3,8}|(-?[\d.]{1,6}(px|r?em|%|m?s|v[hw]) ?)+|[a-z-]{3,16}\([^=]*\)|\{[\w.-]+\}|[\d.]{1,3}|transparent)$/i;
const VISIBLE_ASCII = /^[!-~]+$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const DOTTED_NAME = /^[a-z_-]+([.:/][a-z_-]+)+$/i;
const LOCATION = /^(https?:\/\/|\.{0,2}\/[a-z_.-]+(\/|$))/;

/** Words that follow a secret's name in a message, in code or in a list of fields. */
export const FILLER =
  /^(null|true|false|undefined|string|await|is|must|not|too|required|invalid|expired|missing|success|failure|asc|desc|e-?mail|(user_?)?name|confirm_?password|password_?confirm(ation)?)?[.,;]?$/i;

/** Whether text reads as a label or a sentence. A single word does only if it is too short to be a token. */
export function isProse(text: string): boolean {
  const isOneLongWord = text.length >= 8 && VISIBLE_ASCII.test(text) && !/^(required|passwor[dt])$/i.test(text);
  return text.length < 600 && !isOneLongWord && text.split(/\s/).every((word) => WORD.test(word));
}

/** Prose that begins as a sentence does, or is in a script with no capitals. A passphrase mostly does not. */
export function isSentence(text: string): boolean {
  return /^[\p{P}]?(\p{Lu}.*\s|\p{Lo})/u.test(text) && isProse(text);
}

export const isPlainWord = (text: string): boolean => /^\s?\p{L}\p{Ll}{0,15}$/u.test(text);
export const isStyle = (text: string): boolean => text.length < 100 && CSS.test(text);
export const isUuid = (text: string): boolean => UUID.test(text);
export const isTime = (text: string): boolean => /^\d{4}-\d\d-\d\d([T ]\d\d:[\d:.]+(Z|[+-][\d:]+)?)?$/.test(text);
export const isLocation = (text: string): boolean => LOCATION.test(text);
export const isRelativePath = (text: string): boolean => /^\.\.?(\/[a-z_.-]+)+$/.test(text);
export const isVersion = (text: string): boolean =>
  /^([~^]|[<>]?=? ?)\d+\.[\dx]+\.[\dx]+(-[\w.]+)?( \|\|.*)?$|^[~^]\d[\d.]*$/.test(text);
/** An account or a coin on a blockchain. A private key is longer. */
export const isChainAddress = (text: string): boolean => /^0x[\da-f]{40}$/i.test(text);
/** A template's slot, as in `${{ secrets.KEY }}`. It names a secret and holds none. */
export const isSlot = (text: string): boolean =>
  /^(\$\{\{?|\{\{|\$\() ?[\w.][\w. |-]*(\}\}?|\))$|^<[a-z_ -]+>$/i.test(text);

/** Whether text could be a credential: not a word, a dotted name, a time or an address. */
export function isOpaque(text: string): boolean {
  if (text.length < 8 || !VISIBLE_ASCII.test(text)) return false;
  if (isRandom(text) && !isLocation(text)) return true;
  const isNamed = DOTTED_NAME.test(text) || isLocation(text) || isTime(text) || isSlot(text) || isVersion(text);
  return !isNamed && (text.length >= 20 || /[^a-z_-]/i.test(text));
}

/** Whether text looks generated: its letters, capitals and digits take turns far more often than a name's do. */
export function isRandom(text: string): boolean {
  if (text.length < 12 || !VISIBLE_ASCII.test(text) || isTime(text)) return false;
  const head = text.slice(0, 64);
  const digitTurns = head.match(/[a-z](?=\d)|\d(?=[a-z])/gi)?.length ?? 0;
  const caseTurns = head.match(/[a-z](?=[A-Z])/g)?.length ?? 0;
  const capitals = (head.match(/[A-Z]/g)?.length ?? 0) / head.length;
  const isOfMixedCase = head.length >= 20 && caseTurns >= 3 && capitals > 0.3;
  return (
    isOfMixedCase || digitTurns >= 4 || (digitTurns + caseTurns) * 4 > head.length || /^[A-Z2-7]{16,}=*$/.test(head)
  );
}
