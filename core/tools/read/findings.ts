import { findingsIn } from '../../findings/find.ts';
import type { LogFinding } from '../../findings/finding.ts';
import type { Log } from '../../log/log.ts';
import { takeLines } from '../budget.ts';

/** As many as a page holds, so that the answer is the same with the panel open or closed. */
export const RECENT_EVENTS = 5_000;

const cache = new WeakMap<Log, { seq: number; findings: LogFinding[] }>();

/** The findings among a log's recent events: races first, and within a kind the newest first. */
export function recentFindings(log: Log): LogFinding[] {
  let known = cache.get(log);
  if (known?.seq !== log.seq) {
    const all = findingsIn(log, log.seq - RECENT_EVENTS);
    const kinds = [...new Set(all.map(({ kind }) => kind))];
    const findings = all.reverse().sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
    cache.set(log, (known = { seq: log.seq, findings }));
  }
  return known.findings;
}

/** As many findings as fit, and how many did not. */
export function findingLines(findings: LogFinding[], room: number): string[] {
  const lines = takeLines(
    findings.map(({ kind, message }) => `- [${kind}] ${message}`),
    room,
  );
  return lines.length < findings.length ? [...lines, `- ${findings.length - lines.length} more findings.`] : lines;
}
