import type { Load } from '../log/events.ts';
import type { Batch } from '../log/log.ts';
import type { SourceAnswer, SourceQuestion } from '../source/source-reader.ts';
import type { StatePlace } from './behind.ts';
import type { ToolCall, ToolReply } from './tool-call.ts';
import type { Encoded } from '../values/encoded.ts';
import type { Path } from '../values/path.ts';

/** Raised when a page and its listeners can no longer understand each other. */
export const PROTOCOL = 1;

/**
 * The handshake, which the app's own `message` listeners never see:
 * 1. A recorder that starts dispatches `PAGE_READY` on `window`.
 * 2. The content script dispatches `LISTENER_READY`, when it starts and on each `PAGE_READY`.
 * 3. The page answers each with `window.postMessage({ source: CONNECT, protocol }, '*', [port])`.
 *    The content script, whose listener is the first, takes the port and stops the event there.
 * Both then speak as peers over that port, the page beginning with `status`.
 */
export const PAGE_READY = 'stellar:page-ready';
export const LISTENER_READY = 'stellar:listener-ready';
export const CONNECT = 'stellar-devtools';
/**
 * An event on `window` whose `detail` is a {@link Piece}. It reaches the content script at once and with no trip through
 * the browser, where a message over the port costs several copies, and waits for a task that a parting page never has.
 */
export const BATCH_PIECE = 'stellar:batch-piece';

/** A part of a batch's JSON. */
export interface Piece {
  text: string;
  first: boolean;
  last: boolean;
}

/** What a page says of itself. The text is sanitized. Its origin is for the browser to say. */
export interface PageStatus {
  protocol: number;
  load: Load;
  url: string;
  /** The address that the document was loaded from. An older library does not say. */
  loadedUrl?: string;
  title: string;
  /** The names of its stores. */
  stores: string[];
  /** The `kind` of each feature that is on. */
  features: string[];
  /** The tools that this page answers itself, through `tool`. */
  tools: string[];
  /** Changes whenever the page's tools, resources or prompts do. */
  revision: number;
}

/** What a page answers. */
export interface PageMethods {
  /** The events after `after`. With `verify`, it first looks for state that was mutated in place. */
  sync(params: { after: number; verify?: boolean }): Batch;
  /** Sends `batch` from now on, starting after `after`. `null` stops that. With `inPieces` it may dispatch them instead. */
  follow(params: { after: number | null; inPieces?: boolean }): void;
  /** Starts or stops the recording. Gives whether that changed anything. */
  record(params: { action: 'start' | 'stop'; name?: string; resumed?: boolean; replay?: boolean }): boolean;
  computeds(params: { instance: string }): Encoded;
  /** The state that a computed reads, directly or through other computeds. `null` if there is no such computed. */
  reads(params: { instance: string; computed: string }): StatePlace[] | null;
  /** For the panel only: the live, unsanitized value at a path, as text. */
  peek(params: { instance: string; path: Path }): string;
  /**
   * For the panel only: puts a store back to a logged state, or with no `state` returns it to the present.
   * `seq` is the event that made that state, if it is of this load. It answers with the paths of the values that
   * could not be made again, and so stayed as they are. An older library answers nothing.
   */
  restore(params: { instance: string; state?: Encoded; seq?: number }): { stayed: string[] } | undefined;
  /** One of the tools named in {@link PageStatus.tools}. */
  tool(params: ToolCall): ToolReply;
}

/** What a page may ask of the extension. */
export interface ExtensionMethods {
  /** Reads the scripts of the frame's own origin, and no others. */
  source(params: SourceQuestion): SourceAnswer;
}

/** What a page tells its listeners. */
export interface PageListener {
  /** On connecting, and whenever it changes. */
  status(params: PageStatus): void;
  batch(params: Batch): void;
  /** The recorder was stopped. */
  gone(params: null): void;
}
