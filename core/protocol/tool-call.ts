import type { JsonObject } from '../values/encoded.ts';
import type { View } from './view.ts';

/** A tool call on its way to one frame, its arguments already checked against the tool's schema. */
export interface ToolCall {
  name: string;
  args: JsonObject;
  /** The most characters that the reply's text may have. */
  maxChars: number;
  /** The agent's host can draw a view. */
  wantsView?: true;
  /** Names a call that may yet be cancelled. */
  id?: string;
}

export interface ToolReply {
  text: string;
  isError?: boolean;
  image?: { base64: string; mimeType: string };
  view?: View;
}
