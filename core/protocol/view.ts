import type { Recording } from '../recording/recording.ts';
import type { Json } from '../values/encoded.ts';

/** What a host with MCP Apps shows to the person, beside the text that the model reads. */
export type View =
  | { kind: 'timeline'; recording: Recording }
  | { kind: 'page'; html: string; data: Json }
  /** Why there is nothing to show. */
  | { kind: 'notice'; text: string };

/** Where a tool's result carries its view. Hosts keep `_meta` from the model. */
export const VIEW_KEY = 'dev.stellar/view';
export const VIEW_MIME_TYPE = 'text/html;profile=mcp-app';

/** A chat stores every result, so a view is bounded too. As JSON. */
export const MAX_VIEW_CHARS = 2_000_000;

/** Begins a document that can load nothing and send nothing, whatever its host allows. Its frames inherit this. */
export const OFFLINE_DOCUMENT =
  '<!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="' +
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; " +
  "font-src data:; media-src data: blob:; form-action 'none'; base-uri 'none'\">";

const NEXT_STEP = {
  timeline: 'Open it under Recordings in the Stellar tab of DevTools, or record a shorter interaction.',
  page: 'Make its html smaller, or have its handler return less.',
  notice: '',
};

/** The view itself, or a notice if it is too large for a chat. */
export function boundedView(view: View): View {
  const { length } = JSON.stringify(view);
  if (length <= MAX_VIEW_CHARS) return view;
  const [size, most] = [length, MAX_VIEW_CHARS].map((count) => count.toLocaleString('en-US'));
  const text = `This is too large to show here: ${size} characters, and the limit is ${most}. ${NEXT_STEP[view.kind] ?? ''}`;
  return { kind: 'notice', text };
}

/** Only what the timeline draws, and so never the responses that a recording holds for replay. */
export function timelineView(whole: Recording): View {
  const { formatVersion, name, recordedAt, duration, mode, incomplete, nodes, edges, findings } = whole;
  const drawn = { formatVersion, name, recordedAt, duration, mode, incomplete, nodes, edges, findings };
  return boundedView({ kind: 'timeline', recording: { ...drawn, description: '', storeContext: {} } });
}
