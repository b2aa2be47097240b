export { arrayOf, type SanitizationConfig, sanitizeConfig, type Sanitized } from '../sanitize/config.ts';
export { keepFirst, keepLast, replace, truncate } from '../sanitize/operators.ts';
export type { RedactionOptions } from '../sanitize/policy.ts';
export type { SanitizationHandler, SanitizationRule } from '../sanitize/rules.ts';
export { autoRedactConfig, sanitized } from '../sanitize/sanitized.ts';
