import { encode, encodeLater, type Later } from './capture/encoder.ts';
import { Gap } from './capture/parts.ts';
import { cut } from './capture/limits.ts';
import { untracked } from '../recorder/framework.ts';
import { oneStep } from '../recorder/postponed.ts';
import type { Sanitizer } from '../recorder/recorder.ts';
import { guarded } from '../recorder/unseen.ts';
import { namesSecret } from './secrets/names.ts';
import { judgeByOwner } from './secrets/owners.ts';
import type { Policy } from './secrets/policy.ts';
import { REDACTED } from './secrets/rules.ts';

const MAX_TEXT = 2_000;
const MAX_URL = 8_000;

/** The rule that a value starts out under. */
export function rootRule(policy: Policy, config?: unknown): unknown {
  return policy.mode === 'unsanitized' ? 'kept' : (config ?? undefined);
}

export function createSanitizer(policy: Policy, later?: Later): Required<Sanitizer> {
  const structureOnly = policy.mode === 'structure';
  return {
    value(raw, owner = '') {
      const encoded = guarded(() =>
        untracked(() =>
          encode(
            structureOnly ? new Gap('') : raw,
            rootRule(policy, judgeByOwner(owner, raw, policy.readName)),
            policy,
          ),
        ),
      );
      return encoded === undefined ? REDACTED : encoded;
    },
    valueLater(raw, { owner = '', enough, done }) {
      const ruleOf = (): unknown => rootRule(policy, judgeByOwner(owner, raw, policy.readName));
      const weight = guarded(() =>
        untracked(() => encodeLater(structureOnly ? new Gap('') : raw, ruleOf(), policy, { later, enough, done })),
      );
      if (weight === undefined) done(REDACTED);
      return weight ?? 0;
    },
    whenIdle(work) {
      if (!later || policy.drafts.isEchoing()) return work();
      later.add(oneStep(work));
    },
    text: (raw, maxLength = MAX_TEXT) => (structureOnly ? '' : cut(policy.redact(String(raw)), maxLength)),
    code: (raw) => (structureOnly ? '' : policy.redact(raw, true)),
    url(raw) {
      const address = structureOnly ? raw.replace(/(\?|#|(?<=^data:))[^]*/, '') : raw;
      return cut(policy.readName('url').kind === 'kept' ? address : policy.redact(address), MAX_URL);
    },
    isSecretKey: (name) => policy.mode !== 'unsanitized' && namesSecret(policy.readName(name)),
    learn(secret, field, isEcho) {
      if (!field) return policy.known.learn(secret);
      // What waits to be sanitized may hold what the field did until now.
      later?.finish();
      policy.drafts.note(field, secret, isEcho);
    },
    hash: policy.hash,
  };
}
