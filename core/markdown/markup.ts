import type { Mode } from '../log/events.ts';
import { escapeOddBreaks, oneLine } from '../queries/text.ts';
import { DATA_NOTICE, MODE_NOTICE } from '../queries/wording.ts';

/** An app's text for a heading or a paragraph, where it must stay plain text. */
export function plain(text: string): string {
  return oneLine(text, 2000).replace(/[\\`*<>[\]&#~|]/g, '\\$&');
}

/** A fenced block that its content cannot end. The escape is JSON's own, so JSON inside keeps its meaning. */
export function fenced(text: string, language = 'text'): string {
  return `\`\`\`${language}\n${escapeOddBreaks(text).replace(/`(?=``)/g, '\\u0060')}\n\`\`\``;
}

/** Joins blocks, leaving out the empty ones. */
export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** A heading with its lines in a block, or nothing if there are none. */
export function section(title: string, lines: string[]): string {
  return lines.length ? blocks(`### ${title}`, fenced(lines.join('\n'))) : '';
}

/** What every document says first. */
export function preamble(mode: Mode = 'sanitized'): string {
  return blocks(MODE_NOTICE[mode], DATA_NOTICE);
}
