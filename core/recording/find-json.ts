import { isObject, type JsonObject } from '../values/encoded.ts';

export const FOREIGN = 'This is not a Stellar recording';
const REMEDY = 'Import a .recording.json file, or the "Copy for AI" text of a recording.';

/** The recording's JSON object: the whole text, or the graph inside Markdown that was pasted among other text. */
export function findJson(text: string): JsonObject {
  const body = text.trim();
  if (!body) throw new Error(`This file is empty. ${REMEDY}`);
  // The JSON will do alone too, under a comment or in a block copied out of a chat.
  const graph = /### Graph\s+```(?:json)?\s*(?=\{)/.exec(body) ?? /(?=\{\s*"formatVersion")/.exec(body);
  if (graph && !/^[{[]\s*["{]/.test(body)) {
    const start = graph.index + graph[0].length;
    const json = parse(body.slice(start, endOfValue(body, start)));
    return isObject(json) ? { ...legacyHeading(body.slice(0, start)), ...json } : {};
  }
  if (!body.startsWith('{') && /# Stellar recording/i.test(body))
    throw new Error('This text is cut off before the graph of its recording. Copy all of it again.');
  if (/"label": ?"(initiated|resolved|produced|caused)"/.test(body) && !body.includes('"recordedAt"'))
    throw new Error('The beginning of this recording is cut off. Export or copy all of it again.');
  if (!/^[{[]/.test(body)) throw new Error(`${FOREIGN}: it is neither JSON nor a recording's Markdown. ${REMEDY}`);

  const json = parse(body);
  if (isObject(json) && ('nodes' in json || ('formatVersion' in json && 'recordedAt' in json))) return json;
  throw new Error(`${FOREIGN}: ${kindOf(json)}. ${REMEDY}`);
}

function kindOf(json: unknown): string {
  if (!isObject(json)) return 'it is a JSON list';
  if ('savedAt' in json && 'stores' in json) return 'it is a saved state snapshot';
  if (isObject(json.log) && 'entries' in json.log) return 'it is a HAR network log';
  if ('payload' in json || 'actionsById' in json) return 'it looks like a Redux DevTools export';
  return 'it has no "nodes" and "edges"';
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const end = endOfValue(text, 0);
    if (end === undefined)
      throw new Error('This file is cut off: its JSON ends early. Export or copy it again.', { cause: error });
    const reason =
      end < text.length && /^\s*[{[]/.test(text.slice(end))
        ? 'more follows its first value'
        : (error as Error).message.replace(/\s+/g, ' ');
    throw new Error(`This file is not valid JSON: ${reason}. Mend it, or export it again.`, { cause: error });
  }
}

/** Where the object or list that begins at `start` closes, if it does. */
function endOfValue(text: string, start: number): number | undefined {
  let depth = 0;
  let inString = false;
  for (let i = start; i < text.length; i++) {
    const char = text[i];
    if (inString && char === '\\') i++;
    else if (char === '"') inString = !inString;
    else if (inString) continue;
    else if (char === '{' || char === '[') depth++;
    else if ((char === '}' || char === ']') && !--depth) return i + 1;
  }
  return undefined;
}

/** Stellar 0.4.1's Markdown has only nodes and edges in its JSON, and the rest in its prose. */
function legacyHeading(prose: string): JsonObject {
  const name = /## Stellar Recording — "(.{0,500})"/.exec(prose)?.[1];
  const [, day, time, seconds] =
    /\*\*Captured\*\*: (\S{10}) (\S{8}) UTC \| \*\*Duration\*\*: ([\d.]+)s/.exec(prose) ?? [];
  if (name === undefined || !seconds) return {};
  const stores = prose.split('### Store Context')[1]?.split('### Format')[0] ?? '';
  const purposes = [...stores.matchAll(/^\*\*(.{1,200}?)\*\*: (.*)/gm)].map(([, store, purpose]) => [store, purpose]);
  return {
    name,
    recordedAt: `${day}T${time}Z`,
    duration: Math.round(Number(seconds) * 1000),
    storeContext: Object.fromEntries(purposes),
  };
}
