import { decodedMappings, type SourceMapSegment, TraceMap, traceSegment } from '@jridgewell/trace-mapping';

export interface SourceMap {
  sources?: (string | null)[];
  sourcesContent?: (string | null)[];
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
  /** All of the file, if the map has it. */
  text?: string;
}

/** Where a place in a generated script came from. Lines and columns count from 0. */
export type Lookup = (line: number, column: number) => Promise<Original | undefined>;

/** Lets other work run between two slices of a long job. */
export type Pause = () => Promise<void>;

/** About this many characters of mappings are decoded at once, which takes a few milliseconds. */
const SLICE = 50_000;

/** Whole lines of a map's mappings. Each segment is a step from the one before, so a slice needs to know its start. */
interface Slice {
  mappings: string;
  firstLine: number;
  lines: number;
  start: { source: number; line: number };
}

const decode = ({ mappings }: Pick<Slice, 'mappings'>): TraceMap =>
  new TraceMap({ version: 3, names: [], sources: [], mappings });

function positionOf({ start }: Pick<Slice, 'start'>, segment: Readonly<SourceMapSegment> | undefined): Slice['start'] {
  return { source: start.source + (segment?.[1] ?? 0), line: start.line + (segment?.[2] ?? 0) };
}

async function sliceUp(all: string, pause: Pause): Promise<Slice[]> {
  const slices: Slice[] = [];
  let next = { firstLine: 0, start: { source: 0, line: 0 } };
  for (let from = 0; from < all.length;) {
    const lineEnd = all.indexOf(';', from + SLICE);
    const mappings = all.slice(from, lineEnd < 0 ? undefined : lineEnd);
    const lines = decodedMappings(decode({ mappings }));
    const hasSource = (segment: Readonly<SourceMapSegment>): boolean => segment.length > 1;
    const last = lines.findLast((line) => line.some(hasSource))?.findLast(hasSource);
    slices.push({ ...next, mappings, lines: lines.length });
    next = { firstLine: next.firstLine + lines.length, start: positionOf(next, last) };
    from += mappings.length + 1;
    if (lineEnd >= 0) await pause();
  }
  return slices;
}

function nameSource(source: string, mapUrl: string): Pick<Original, 'file' | 'url'> {
  if (!URL.canParse(source, mapUrl)) return { file: source, url: source };
  // Vite names a source from its module's folder; bundlers name it from the project or the output folder.
  const { pathname, href } = new URL(source, mapUrl);
  const path = pathname.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  return { file: path.replace(/^\/(@fs(?=\/))?(\.\/)?/, ''), url: href };
}

function readSections(sections: NonNullable<SourceMap['sections']>, mapUrl: string, pause: Pause): Lookup {
  const parts = sections.map(({ offset, map }) => ({ ...offset, lookup: readSourceMap(map, mapUrl, pause) }));
  return async (line, column) => {
    const part = parts.findLast((start) => start.line < line || (start.line === line && start.column <= column));
    return part?.lookup(line - part.line, line === part.line ? column - part.column : column);
  };
}

/** Reads a source map a slice at a time, on the first look-up, and keeps no slice decoded but the latest. */
export function readSourceMap(map: SourceMap, mapUrl: string, pause: Pause = async () => {}): Lookup {
  if (map.sections) return readSections(map.sections, mapUrl, pause);
  const { mappings = '', sources = [], sourceRoot = '' } = map;
  const ignored = map.ignoreList ?? map.x_google_ignoreList ?? [];
  const root = sourceRoot.replace(/([^/])$/, '$1/');
  let slices: Promise<Slice[]> | undefined;
  let latest: { slice: Slice; decoded: TraceMap } | undefined;

  return async (line, column) => {
    slices ??= sliceUp(mappings, pause);
    const slice = (await slices).find(({ firstLine, lines }) => line < firstLine + lines);
    if (!slice) return undefined;
    if (latest?.slice !== slice) {
      await pause();
      latest = { slice, decoded: decode(slice) };
    }
    const segment = traceSegment(latest.decoded, line - slice.firstLine, column);
    if (!segment || segment.length === 1) return undefined;
    const position = positionOf(slice, segment);
    const source = sources[position.source];
    if (!source) return undefined;
    return {
      ...nameSource(root + source, mapUrl),
      line: position.line,
      ignored: ignored.includes(position.source),
      text: map.sourcesContent?.[position.source] ?? undefined,
    };
  };
}
