import type { Feature } from '../recorder/recorder.ts';
import type { RedactionOptions } from '../recorder/recorder.ts';

/**
 * Adds the app's own key names and patterns to automatic redaction, for everything that is recorded.
 *
 * @example
 * startStellar(withRedaction({ keys: ['memberNumber'], patterns: [/ACME-\d{6}/] }));
 */
export function withRedaction(redaction: RedactionOptions): Feature<'redaction'> {
  const { keys = [], patterns = [], keep = [] } = redaction;
  // Going on without a rule that the app believes to be in force would leak what it was for.
  if (
    !Array.isArray(keys) ||
    !Array.isArray(patterns) ||
    !keys.every((key) => key instanceof RegExp || (typeof key === 'string' && /[\p{L}\d]/u.test(key))) ||
    !patterns.every((pattern) => pattern instanceof RegExp)
  ) {
    throw new Error(
      '[Stellar] withRedaction takes `keys`, a list of names or RegExps, and `patterns`, a list of RegExps.',
    );
  }
  if (!Array.isArray(keep) || !keep.every((name) => typeof name === 'string'))
    throw new Error('[Stellar] withRedaction takes `keep`, a list of names, such as ["shareToken"].');
  return { kind: 'redaction', redaction };
}

/**
 * Records raw values, for test fixtures that hold no real secret. Every output says that it is on.
 *
 * @example
 * startStellar(withoutSanitization());
 */
export function withoutSanitization(): Feature<'without-sanitization'> {
  return { kind: 'without-sanitization', mode: 'unsanitized' };
}

/**
 * Records lifecycles, paths, timings and causes, and no values, labels or bodies.
 *
 * @example
 * startStellar(withStructureOnly(), withHttpTrafficMonitoring());
 */
export function withStructureOnly(): Feature<'structure-only'> {
  return { kind: 'structure-only', mode: 'structure' };
}

/** Accepted for apps that come from Stellar 0.4.1. Stores and NgRx events are recorded without it too. */
export function withNgrxSignalStoreTools(): Feature<'ngrx-signal-store-tools'> {
  return { kind: 'ngrx-signal-store-tools' };
}
