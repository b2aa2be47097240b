/** Shapes that no credential has. They spare ordinary data that happens to stand near a secret's name. */

const WORD = /^\p{P}?(\p{L}[\p{Ll}\p{M}'’-]{0,15}|[\p{Lo}\p{M}\d、ー]*\p{Lo}|[A-Z]{2,4}|\d{1,3})?\p{P}*$/u;
const CSS =
  /^(#[\da-f]{3,8}|(-?[\d.]{1,6}(px|r?em|%|m?s|v[hw]) ?)+|[a-z-]{3,16}\([^=]*\)|\{[\w.-]+\}|[\d.]{1,3}|transparent)$/i;

/** Words that follow a secret's name in a message, in code or in a list of fields. */
export const FILLER =
  /^(null|true|false|undefined|string|await|is|must|not|too|required|invalid|expired|missing|success|failure|asc|desc|e-?mail|(user_?)?name|confirm_?password|password_?confirm(ation)?)?[.,;]?$/i;

/** Whether text reads as a label or a sentence. A single word does only if it is too short to be a token. */
export function isProse(text: string): boolean {
  return (
    text.length < 300 &&
    (text.length < 8 || /[^!-~]|^(required|passwor[dt])$/i.test(text)) &&
    text.split(' ').every((word) => WORD.test(word))
  );
}

export function isStyle(text: string): boolean {
  return text.length < 100 && CSS.test(text);
}

/** Whether a value under a secret's name is about that secret: its label, its page, a fetch option. */
export function isAboutSecret(name: string, text: string): boolean {
  if (name === 'credentials') return /^(omit|include|same-origin)$/.test(text);
  return (
    /password/i.test(name) &&
    (/^\/[a-z/-]{0,40}password[a-z/-]{0,40}$/.test(text) ||
      (/^(Passwords?|(Confirm|Forgot|Reset|Change|Enter|Repeat|Show|Hide) ([a-z]+ ){0,3}[Pp]assword)(\??$| (is|must|should|do|does) )/.test(
        text,
      ) &&
        isProse(text)))
  );
}

/** A pin on a map, and not the digits of a PIN. */
export function isPlace(value: object): boolean {
  try {
    return ['lat', 'latitude', 'coordinates', 'position'].some((key) => key in value);
  } catch {
    return false;
  }
}
