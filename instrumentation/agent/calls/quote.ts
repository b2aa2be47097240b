/** The app's text must stay inside its line of a reply, or it could pass for one of Stellar's own. */

/** What some readers take for the end of a line, and JSON leaves as it is. */
const RARE_LINE_BREAKS = /[\u0085\u2028\u2029]/g;
const LINE_BREAK_OR_CONTROL = /[^\P{Cc}\t]|[\u2028\u2029]/u;

export function escapeRareLineBreaks(text: string): string {
  return text.replace(RARE_LINE_BREAKS, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function withPlainLineBreaks(text: string): string {
  return text.replace(RARE_LINE_BREAKS, '\n');
}

/** JSON that is one line for every reader. */
export function quote(value: unknown): string {
  return escapeRareLineBreaks(JSON.stringify(value));
}

/** Text as it is where that is one line, and quoted where it is not. */
export function onOneLine(text: string): string {
  return LINE_BREAK_OR_CONTROL.test(text) ? quote(text) : text;
}
