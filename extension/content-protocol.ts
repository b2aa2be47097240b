import type { PageMethods, Piece } from '../core/protocol/page.ts';
import type { SourceAnswer } from '../core/source/source-reader.ts';

/** The name of the runtime port over which a content script and the worker speak as peers. */
export const CONTENT_PORT = 'stellar-content';

/** The worker's message to a frame with no recorder, when a panel wants to know that it is there. */
export const ROLL_CALL = 'stellar-roll-call';

/** What a content script answers the worker. */
export interface ContentMethods {
  page(params: { method: keyof PageMethods; params: unknown }): unknown;
}

/** What a content script tells the worker. All but `usedAt` is the page's words, unchecked. */
export interface ContentListener {
  /** `status` is absent while no recorder runs. */
  report(params: { status?: unknown; detections?: string; usedAt: number }): void;
  batch(params: unknown): void;
  piece(params: Piece): void;
  /** The page's question about its source code. */
  source(params: unknown): SourceAnswer;
}
