export interface SourceMap {
  sources?: (string | null)[];
  sourceRoot?: string;
  mappings?: string;
  ignoreList?: number[];
  x_google_ignoreList?: number[];
  sections?: { offset: { line: number; column: number }; map: SourceMap }[];
}

export interface Original {
  /** From the project's root, where the map lets that be told. */
  file: string;
  url: string;
  line: number;
  ignored: boolean;
}

/** Where a place in a generated script came from. Lines and columns count from 0. */
export type Lookup = (line: number, column: number) => Original | undefined;

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** The source's index and line. Each segment of a map gives them as a step from the one before. */
type Position = [source: number, line: number];

/** Steps `position` through a line's segments up to `column`. Says whether the last of them has a source. */
function advance(mappings: string, position: Position, column = Infinity): boolean {
  let mapped = false;
  let generated = 0;
  let field = 0;
  let value = 0;
  let shift = 0;
  for (let at = 0; at < mappings.length; at++) {
    if (mappings[at] === ',') {
      field = 0;
      continue;
    }
    const digit = DIGITS.indexOf(mappings[at] as string);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    const step = value & 1 ? -(value >>> 1) : value >>> 1;
    if (field === 0 && (generated += step) > column) break;
    if (field === 1) position[0] += step;
    if (field === 2) position[1] += step;
    mapped = field++ > 0;
    value = shift = 0;
  }
  return mapped;
}

function nameSource(source: string, mapUrl: string): Pick<Original, 'file' | 'url'> {
  const url = URL.canParse(source, mapUrl) ? new URL(source, mapUrl) : undefined;
  // Vite names a source from its module's folder; bundlers name it from the project or the output folder.
  const file = (url?.pathname.replace(/(%[\da-f]{2})+/gi, decodeURIComponent) ?? source).replace(
    /^\/(@fs(?=\/))?(\.\/)?/,
    '',
  );
  return { file, url: url?.href ?? source };
}

/** Indexes a source map by line. Only the lines that are looked up are decoded in full. */
export function readSourceMap(map: SourceMap, mapUrl: string): Lookup {
  if (map.sections) {
    const sections = map.sections.map(({ offset, map }) => ({ ...offset, lookup: readSourceMap(map, mapUrl) }));
    return (line, column) => {
      const section = sections.findLast(
        (start) => start.line < line || (start.line === line && start.column <= column),
      );
      return section?.lookup(line - section.line, line === section.line ? column - section.column : column);
    };
  }
  const lines = (map.mappings ?? '').split(';');
  const starts: Position[] = [[0, 0]];
  return (line, column) => {
    if (line >= lines.length) return;
    while (starts.length <= line) {
      const next: Position = [...(starts.at(-1) as Position)];
      advance(lines[starts.length - 1] as string, next);
      starts.push(next);
    }
    const position: Position = [...(starts[line] as Position)];
    const source = advance(lines[line] as string, position, column) && map.sources?.[position[0]];
    if (!source) return;
    return {
      ...nameSource((map.sourceRoot?.replace(/([^/])$/, '$1/') ?? '') + source, mapUrl),
      line: position[1],
      ignored: !!(map.ignoreList ?? map.x_google_ignoreList)?.includes(position[0]),
    };
  };
}
