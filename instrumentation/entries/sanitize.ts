export { arrayOf, type SanitizationConfig, sanitizeConfig, type Sanitized } from '../values/secrets/config.ts';
export { keepFirst, keepLast, replace, truncate } from '../values/secrets/operators.ts';
export type { RedactionOptions } from '../recorder/recorder.ts';
export type { SanitizationHandler, SanitizationRule } from '../values/secrets/rules.ts';
export { autoRedactConfig, sanitized } from '../values/sanitized.ts';
