export const FINDING_KINDS = ['stale-response', 'unhandled-failure', 'duplicate-request'] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

/** A likely bug, as the log shows it. */
export interface LogFinding {
  kind: FindingKind;
  message: string;
  /** The events that show it. The first is the one to look at. */
  events: number[];
}
