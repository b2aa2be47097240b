import type { Target } from '../../../core/recording/tape.ts';
import { controlOf } from '../../controls/label.ts';
import { collapse } from '../../controls/names.ts';
import { isEditor, isField } from '../../controls/roles.ts';
import { isSecretField } from '../../controls/secret-fields.ts';
import { isPrivate, isTag } from '../../controls/tree.ts';
import { currentRecorder } from '../../recorder/current.ts';
import { later } from '../../recorder/unseen.ts';
import { describeTarget } from './describe-target.ts';
import { addStep, dropCue, keep, type RawCue, type Reel } from './reel.ts';
import type { StepRules } from './step-rules.ts';
import { tapeFiles } from './upload-steps.ts';

const NAMED_KEY = /^(Enter|Tab|Escape|Backspace|Delete|Arrow\w+|Page\w+|Home|End|F\d\d?)$/;
const MOVES_CARET = /^(Arrow(Left|Right)|Home|End)$/;
const LEAVES_FIELD = /^(Enter|Tab|Escape)$/;
/** Of a long text, only every so many keys are worth a cue of their own. */
const LONG_TEXT = 200;

/** With no recorder there is no telling yet. */
function isSecret(field: Element): boolean | undefined {
  const sanitizer = currentRecorder()?.sanitizer;
  return isPrivate(field) || (sanitizer && isSecretField(field, sanitizer));
}

/** Tapes all that a field holds now. */
export function tapeValue(reel: Reel, field: Element, value: string, known?: Target): RawCue {
  const last = reel.cues.findLast((cue) => cue.kind === 'step' && cue.action !== 'scroll' && cue.action !== 'hover');
  const burst =
    last?.kind === 'step' && last.action === 'type' && last.field?.deref() === field && !known ? last : undefined;
  if (burst?.more && value.length > LONG_TEXT && burst === reel.cues.at(-1)) {
    reel.room += burst.value.length;
    dropCue(reel, burst);
  }
  const kept = keep(reel, value);
  if (kept === undefined) reel.gaps.add('A text that was typed is too long to be held.');
  const target = known ?? burst?.target ?? describeTarget(field);
  const step = { target, value: kept ?? '', secret: burst ? burst.secret : isSecret(field), more: burst && true };
  return Object.assign(addStep(reel, { action: 'type', ...step }), { field: new WeakRef(field) });
}

export function tapeChoice(reel: Reel, list: Element, options: string[]): void {
  const isHidden = isSecret(list) === true;
  if (isHidden) reel.gaps.add('What was chosen in a secret list is not held. A replay leaves the list as it is.');
  addStep(reel, { action: 'select', target: describeTarget(list), options: isHidden ? [] : options });
}

function keyOf({ key, ctrlKey, shiftKey, altKey, metaKey }: KeyboardEvent): string {
  const held = [ctrlKey && 'Control', altKey && 'Alt', metaKey && 'Meta', shiftKey && 'Shift'];
  return [...held, key === ' ' ? 'Space' : key].filter(Boolean).join('+');
}

function isStep({ key, ctrlKey, metaKey, isComposing }: KeyboardEvent, target: Element): boolean {
  const isNamed = NAMED_KEY.test(key);
  if (isComposing || (!isNamed && [...key].length !== 1)) return false;
  if (!isField(target)) return isNamed || !isPrivate(target);
  if (isTag(target, 'select') || isSecret(target) !== false) return LEAVES_FIELD.test(key);
  return isNamed ? !MOVES_CARET.test(key) : (ctrlKey || metaKey) && !/^[acvxyz]$/i.test(key);
}

export function fieldRules(reel: Reel): StepRules {
  /** The key that is down. If it turns out to edit a field, the edit is the step. */
  let pressed: RawCue | undefined;

  function edited(field: Element, value: string): RawCue {
    dropCue(reel, pressed);
    return tapeValue(reel, field, value);
  }

  function changed(field: Element): void {
    if (isTag(field, 'select')) {
      const last = reel.cues.findLast(({ kind }) => kind === 'step');
      const options = [...field.selectedOptions].map((option) => (isPrivate(option) ? '' : collapse(option.label)));
      if (last?.field?.deref() === field && 'options' in last && String(last.options) === String(options)) return;
      tapeChoice(reel, field, options);
      Object.assign(reel.cues.at(-1) ?? {}, { field: new WeakRef(field) });
    } else if (isField(field) && !isEditor(field)) edited(field, (field as HTMLInputElement).value);
  }

  return {
    keydown(event, path) {
      const target = path[0] && controlOf(path.slice(0, 1));
      pressed = undefined;
      if (!target || typeof event.key !== 'string' || !isStep(event, target)) return;
      const isPage = target.matches('html, body');
      pressed = addStep(reel, {
        action: 'press',
        key: keyOf(event),
        target: isPage ? undefined : describeTarget(target),
      });
    },
    keyup: () => void (pressed = undefined),
    // An editor makes the edit itself, and may fire no `input`.
    beforeinput(_event, path) {
      const editor = path.find(isEditor) as HTMLElement | undefined;
      const cue = editor && edited(editor, '');
      if (cue) later(() => Object.assign(cue, { value: keep(reel, editor.innerText.trimEnd()) ?? '' }));
    },
    input: (_event, [field]) => field && changed(field),
    change(_event, [field]) {
      if (field && isTag(field, 'select')) changed(field);
      else if (field && isTag(field, 'input') && field.files?.length) tapeFiles(reel, field, [...field.files]);
    },
  };
}
