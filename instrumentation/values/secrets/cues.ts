/**
 * Tells in one pass which of several patterns are worth running on a text. Each pattern names cues of three
 * characters, one of which is in any text that it matches. Case does not count, and `0` stands for any digit.
 */

const MARKS = '_- /';
const DIGIT = 27;
const OTHER = 0;

/** Each character as five bits. */
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code).toLowerCase();
  if (/[a-z]/.test(char)) return char.charCodeAt(0) - 96;
  if (/\d/.test(char)) return DIGIT;
  return MARKS.includes(char) ? DIGIT + 1 + MARKS.indexOf(char) : OTHER;
});

const SIZE = 1 << 15;
const roll = (recent: number, code: number): number =>
  ((recent << 5) | (code < 128 ? (CLASSES[code] as number) : OTHER)) & (SIZE - 1);

/** Takes the cues of up to 32 patterns. Of a longer cue, the end counts. Bit n of a result says that pattern n may match. */
export function cueFinder(cuesOfEach: readonly (readonly string[])[]): (text: string) => number {
  const table = new Int32Array(SIZE);
  cuesOfEach.forEach((cues, n) => {
    for (const cue of cues) {
      const at = [...cue].reduce((recent, char) => roll(recent, char.charCodeAt(0)), 0);
      table[at] = (table[at] as number) | (1 << n);
    }
  });
  return (text) => {
    let found = 0;
    for (let i = 0, recent = 0; i < text.length; i++)
      found |= table[(recent = roll(recent, text.charCodeAt(i)))] as number;
    return found;
  };
}
