import {
  applyEdits,
  createScanner,
  findNodeAtLocation,
  modify,
  parse,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { SERVER_NAME, type ConfigFormat } from './config-file.ts';

const LENIENT = { allowTrailingComma: true, allowEmptyContent: true };

function parseOrThrow(text: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, LENIENT);
  const [first] = errors;
  if (!first) return value;
  const line = text.slice(0, first.offset).split(/\r\n?|\n/).length;
  throw new Error(`it is not valid JSON (${printParseErrorCode(first.error)} on line ${line}). Mend it`);
}

function nodeAt(text: string, ...path: string[]): Node | undefined {
  const root = parseTree(text, [], LENIENT);
  return root && findNodeAtLocation(root, path);
}

// The library's own edits reformat the neighbouring lines, and drop the comments beside what they remove.

/** Puts a property first in an object, where no neighbour needs a comma added. */
function insert(text: string, object: Node, depth: number, key: string, value: unknown, eol: string): string {
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const lineAt = (level: number): string => eol + step.repeat(level);
  const property = `"${key}": ${JSON.stringify(value, null, step)}`.replaceAll('\n', lineAt(depth + 1));
  const at = object.offset + 1;
  const after = object.children?.length ? ',' : text[at] === '}' ? lineAt(depth) : '';
  return text.slice(0, at) + lineAt(depth + 1) + property + after + text.slice(at);
}

/** Cuts out a property with the space before it and the comma that parts it from a neighbour. */
function cut(text: string, property: Node): string {
  const start = text.slice(0, property.offset).replace(/(\r\n?|\n)?[ \t]*$/, '').length;
  const rest = text.slice(0, start) + text.slice(property.offset + property.length);
  const siblings = property.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(property) - 1];
  for (const from of previous ? [start, previous.offset + previous.length] : [start]) {
    const scanner = createScanner(rest, true);
    scanner.setPosition(from);
    scanner.scan();
    const at = scanner.getTokenOffset();
    if (rest[at] === ',') return rest.slice(0, at) + rest.slice(at + 1);
  }
  return rest;
}

/** JSON with comments, whose servers are under `section`. `extra` is what this agent wants in a new entry. */
export function jsonConfig(section: string, extra: object = {}): ConfigFormat {
  return {
    section,
    parse: parseOrThrow,
    add(original, server, eol) {
      const text = nodeAt(original) ? original : `${original}${original.trim() && eol}{}${eol}`;
      const entry = { ...extra, ...server };
      const servers = nodeAt(text, section);
      return servers
        ? insert(text, servers, 1, SERVER_NAME, entry, eol)
        : insert(text, nodeAt(text) as Node, 0, section, { [SERVER_NAME]: entry }, eol);
    },
    update: (text, server) =>
      Object.entries(server).reduce(
        (edited, [key, value]) => applyEdits(edited, modify(edited, [section, SERVER_NAME, key], value, {})),
        text,
      ),
    remove: (text) => cut(text, nodeAt(text, section, SERVER_NAME)?.parent as Node),
  };
}
