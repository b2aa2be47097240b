import { parse, TomlError } from 'smol-toml';
import { SERVER_NAME, type ConfigFormat } from './config-file.ts';
import type { Command } from './launcher.ts';

const SECTION = 'mcp_servers';
const OUR_HEADER = new RegExp(String.raw`^[ \t]*\[\s*${SECTION}\s*\.\s*["']?${SERVER_NAME}["']?\s*([.\]])`);
const STRING = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
const VALUE = String.raw`${STRING}|\[(?:${STRING}|#.*$|[^\]"'#])*\]`;

/** A JSON string is a TOML string too. */
const valuesOf = ({ command, args }: Command): [string, string][] => [
  ['command', JSON.stringify(command)],
  ['args', `[${args.map((arg) => JSON.stringify(arg)).join(', ')}]`],
];

/** The text cut before each table's header. */
const tablesOf = (text: string): string[] => text.split(/^(?=[ \t]*\[)/m);

function set(table: string, [key, value]: [string, string]): string {
  const line = new RegExp(String.raw`^([ \t]*${key}[ \t]*=[ \t]*)(?:${VALUE})`, 'm');
  if (line.test(table)) return table.replace(line, (_, start: string) => start + value);
  return table.replace(/\r?\n|$/, (eol) => `${eol || '\n'}${key} = ${value}${eol}`);
}

/** Codex's config. No TOML library keeps comments, so this edits lines, and the caller checks what that did. */
export const tomlConfig: ConfigFormat = {
  section: SECTION,
  parse(text) {
    try {
      return parse(text, { integersAsBigInt: 'asNeeded' });
    } catch (cause) {
      throw new Error(`it is not valid TOML${cause instanceof TomlError ? ` (line ${cause.line})` : ''}. Mend it`, {
        cause,
      });
    }
  },
  add(text, server, eol) {
    const lines = [`[${SECTION}.${SERVER_NAME}]`, ...valuesOf(server).map((pair) => pair.join(' = ')), ''];
    return text + (text && eol) + lines.join(eol);
  },
  update: (text, server) =>
    tablesOf(text)
      .map((table) => (OUR_HEADER.exec(table)?.[1] === ']' ? valuesOf(server).reduce(set, table) : table))
      .join(''),
  remove: (text) =>
    tablesOf(text).reduce((kept, table) => {
      if (!OUR_HEADER.test(table)) return kept + table;
      // Comments below the last key belong to the next table.
      const comments = table.split(/(?<=\n)/).filter((line) => /^\s*(#|$)/.test(line));
      return kept.replace(/(?<=\n)\r?\n$/, '') + comments.join('');
    }, ''),
};
