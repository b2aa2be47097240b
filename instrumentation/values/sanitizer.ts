import { ruleByOwner } from './capture/child-rule.ts';
import { encode } from './capture/encoder.ts';
import { Gap } from './capture/inspect.ts';
import { cut } from './capture/limits.ts';
import { untracked } from '../recorder/framework.ts';
import type { Sanitizer } from '../recorder/recorder.ts';
import { guarded } from '../recorder/unseen.ts';
import type { Policy } from './secrets/policy.ts';
import { REDACTED } from './secrets/rules.ts';

const MAX_TEXT = 2_000;
const MAX_URL = 8_000;

/** The rule that a value starts out under. */
export function rootRule(policy: Policy, config?: unknown): unknown {
  return policy.mode === 'unsanitized' ? 'kept' : (config ?? undefined);
}

export function createSanitizer(policy: Policy): Sanitizer {
  const structureOnly = policy.mode === 'structure';
  return {
    value(raw, owner = '') {
      const encoded = guarded(() =>
        untracked(() =>
          encode(structureOnly ? new Gap('') : raw, rootRule(policy, ruleByOwner(owner, raw, policy)), policy),
        ),
      );
      return encoded === undefined ? REDACTED : encoded;
    },
    text: (raw, maxLength = MAX_TEXT) => (structureOnly ? '' : cut(policy.redact(String(raw)), maxLength)),
    url: (raw) => cut(policy.redact(structureOnly ? raw.replace(/(\?|#|(?<=^data:))[^]*/, '') : raw), MAX_URL),
    isSecretKey: (name) => policy.mode !== 'unsanitized' && policy.judge(name) === 'secret',
    learn: policy.known.learn,
    hash: policy.hash,
  };
}
