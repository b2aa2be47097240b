import type { Recording } from '../core/recording/recording.ts';
import type { Performance, Script } from '../core/replay/script.ts';
import type { Json } from '../core/values/encoded.ts';

/** The name of the global symbol under which a page has a {@link PageApi}. */
export const PAGE_API = 'stellar.playwright';

/** What the injected script lets a test ask of the page. */
export interface PageApi {
  prepare(script: Script): Promise<void>;
  /** `null` on a page that is not this script's. */
  result(call: { id: string; linger: boolean }): Promise<Performance | null>;
  end(): void;
  /** All since the page loaded, with the Markdown that "Copy for AI" gives. `null` where nothing records. */
  evidence(name: string): Promise<{ recording: Recording; briefing: string } | null>;
  state(place: { store: string; path: string }): { value?: Json; known?: string[] };
}
