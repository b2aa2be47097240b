import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { writeWhole } from '../system/home.ts';
import type { Command } from './launcher.ts';

/** What Stellar is called in an agent's list of servers. */
export const SERVER_NAME = 'stellar';

type Table = Record<string, unknown>;

/** Edits one kind of config as text, so that the rest of the file stays as its owner wrote it. */
export interface ConfigFormat {
  /** The top-level key that holds the servers. */
  section: string;
  /** Throws an error that names the line. */
  parse(text: string): unknown;
  add(text: string, server: Command, eol: string): string;
  /** Sets the command and arguments of an entry that is there. */
  update(text: string, server: Command): string;
  remove(text: string): string;
}

interface Config {
  text: string;
  encode(text: string): Buffer;
}

function readConfig(file: string): Config {
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  let whole: string;
  try {
    whole = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    if (whole.includes('\0')) throw new Error('Not text.');
  } catch {
    throw new Error('it is not UTF-8 text. Save it as UTF-8');
  }
  const bom = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  return {
    text: whole.slice(bom.length),
    encode(text) {
      const encoded = Buffer.from(bom + text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
      return encoding === 'utf-16be' ? encoded.swap16() : encoded;
    },
  };
}

function asTable(value: unknown, what: string): Table {
  if (value === undefined) return {};
  if (typeof value !== 'object' || !value || Array.isArray(value)) throw new Error(`${what} is not an object. Mend it`);
  return { ...value };
}

/** Parts a config into Stellar's entry and everything else. */
function split(text: string, { parse, section }: ConfigFormat): { entry?: Table; rest: unknown } {
  const { [section]: servers, ...settings } = asTable(parse(text), 'its top level');
  const { [SERVER_NAME]: entry, ...others } = asTable(servers, `"${section}"`);
  return { entry: entry === undefined ? entry : asTable(entry, `"${SERVER_NAME}"`), rest: [settings, others] };
}

/** Writes an edit, once it is known to mean the same as before in all but Stellar's entry. */
function save(file: string, format: ConfigFormat, config: Config, edited: string, server?: Command): void {
  let sound: boolean;
  try {
    const { entry, rest } = split(edited, format);
    sound = isDeepStrictEqual(rest, split(config.text, format).rest) && (server ? runs(entry, server) : !entry);
  } catch {
    sound = false;
  }
  if (!sound) throw new Error(`"${format.section}" is written in a way that cannot be edited safely. Edit it by hand`);
  if (!existsSync(file)) return writeWhole(file, config.encode(edited), 0o644);
  accessSync(file, constants.W_OK);
  // Such a file is often a link into a repository of dotfiles.
  writeWhole(realpathSync(file), config.encode(edited), statSync(file).mode & 0o777);
}

function runs(entry: Table | undefined, { command, args }: Command): boolean {
  return entry?.['command'] === command && isDeepStrictEqual(entry['args'], args);
}

const OUR_PROGRAM = /(^|[\\/])stellar-devtools(\.cmd|\.mjs|@[^\\/]*)?$/;
const OUR_OPTION = /^--(bridge-port|allow-app-questions)\b/;

/** Whether an entry starts this Stellar or another copy of it. Other programs are called `stellar` too. */
function isOurs(entry: Table): boolean {
  const words = [entry['command'], entry['args']].flat().map(String);
  return words.some((word) => OUR_PROGRAM.test(word) || OUR_OPTION.test(word));
}

/** The command with the options that the person added after `mcp`. */
function withOptionsOf(entry: Table | undefined, { command, args }: Command): Command {
  const old = Array.isArray(entry?.['args']) ? entry['args'].map(String) : [];
  return { command, args: old.includes('mcp') ? [...args, ...old.slice(old.indexOf('mcp') + 1)] : args };
}

export function hasServer(file: string, format: ConfigFormat, command: Command): boolean {
  const { entry } = split(readConfig(file).text, format);
  return runs(entry, withOptionsOf(entry, command));
}

/** Gives whether the file changed. On any error it is left as it was. */
export function addServer(file: string, format: ConfigFormat, command: Command): boolean {
  const config = readConfig(file);
  const { text } = config;
  const { entry } = split(text, format);
  const server = withOptionsOf(entry, command);
  if (runs(entry, server)) return false;
  if (entry && !isOurs(entry))
    throw new Error(`it has another server named "${SERVER_NAME}". Rename or remove that one`);
  const edited = entry ? format.update(text, server) : format.add(text, server, /\r\n?|\n/.exec(text)?.[0] ?? '\n');
  save(file, format, config, edited, server);
  return true;
}

/** Gives whether the file changed. An entry that runs something else is not ours to remove. */
export function removeServer(file: string, format: ConfigFormat, command: Command): boolean {
  if (!hasServer(file, format, command)) return false;
  const config = readConfig(file);
  save(file, format, config, format.remove(config.text));
  return true;
}
