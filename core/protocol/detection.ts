/** What Stellar made of one framework on a page. It explains an empty panel, and so travels with no recorder too. */
export interface Detection {
  /** As in `Angular`. */
  name: string;
  version?: string;
  /** `app-decides`: the app imports Stellar's library, so it is for the app to ask for found stores. */
  verdict: 'supported' | 'production' | 'unknown-version' | 'app-decides';
}

/** Dispatched on `window` whenever the list grows. Its `detail` is the JSON text of all detections so far. */
export const DETECTED = 'stellar:detected';
