import { numbered, type Step, type Target } from '../../../core/recording/tape.ts';
import { wholeEnd } from '../../../core/values/whole-end.ts';
import { isSecretField } from '../../controls/secret-fields.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';
import type { Disguise } from './disguise.ts';
import type { RawCue } from './reel.ts';

export const MAX_NAME = 120;

type Typing = RawCue & Extract<Step, { action: 'type' }>;

const isTyping = (cue: RawCue): cue is Typing => cue.kind === 'step' && cue.action === 'type';

/** A field that was typed into before any recorder could judge it, and is gone, counts as secret. */
function isSecret({ secret, field }: Typing, sanitizer: Sanitizer): boolean {
  const element = field?.deref();
  return secret || (element ? isSecretField(element, sanitizer) : secret === undefined);
}

/** Where typing has a secret in it, only its last value stays: nobody could tell the first letters of one for what they are. */
export function withoutDrafts(cues: RawCue[], disguise: Disguise, sanitizer: Sanitizer): RawCue[] {
  const bursts = new Map<number, Typing[]>();
  for (const [cue, step] of numbered(cues)) if (isTyping(cue) && !bursts.get(step)?.push(cue)) bursts.set(step, [cue]);
  const changed = new Map<RawCue, Typing | undefined>();
  for (const burst of bursts.values()) {
    const [first, last] = [burst[0], burst.at(-1)] as [Typing, Typing];
    const secret = isSecret(first, sanitizer);
    if (!secret && burst.every(({ value }) => disguise.text(value) === value)) continue;
    for (const cue of burst) changed.set(cue, undefined);
    const isWhole = secret || sanitizer.text(last.value, Infinity) === '[redacted]';
    changed.set(last, { ...last, more: undefined, mark: first.mark, secret: isWhole });
    if (secret) disguise.typedSecret(last.value);
  }
  return cues.flatMap((cue) => (changed.has(cue) ? (changed.get(cue) ?? []) : cue));
}

function disguiseTarget(target: Target, disguise: Disguise): Target {
  const shown = (text: string | undefined): string | undefined =>
    text && wholeEnd(disguise.text(text).slice(0, MAX_NAME));
  const { role, path, name, testId, id, field, row, near } = target;
  return {
    role,
    name: shown(name) ?? '',
    path,
    testId: shown(testId),
    id: shown(id),
    field: shown(field),
    row: shown(row),
    near: shown(near),
  };
}

export function disguiseStep(step: Step, disguise: Disguise): Step {
  const { target, to } = step as { target?: Target; to?: Target };
  const aimed = { ...step, ...(target && { target: disguiseTarget(target, disguise) }) } as Step;
  switch (aimed.action) {
    case 'type':
      return {
        ...aimed,
        value: aimed.secret ? disguise.secret(aimed.value) : disguise.body(aimed.value),
        secret: aimed.secret || undefined,
      };
    case 'select':
      return { ...aimed, options: aimed.options.map((option) => disguise.text(option)) };
    case 'drag':
      return { ...aimed, to: to && disguiseTarget(to, disguise) };
    case 'upload':
      return {
        ...aimed,
        files: aimed.files.map((file) => ({
          ...file,
          name: disguise.text(file.name),
          text: file.text && disguise.body(file.text),
        })),
      };
    case 'visit':
      return { ...aimed, hash: disguise.text(aimed.hash) };
    default:
      return aimed;
  }
}
