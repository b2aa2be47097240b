import { preview } from '../queries/text.ts';
import { beginsStep, numbered, type Step, type Tape, type Target } from '../recording/tape.ts';

export const PAGE_LOAD = 'page load';

/** As in `button "Add"`. */
export function targetText({ role, name, path, testId, id }: Target): string {
  const what = role || path.split(/[> ]/).at(-1)?.replace(/:.*/, '');
  const called = name || testId || id;
  return [/^[\w-]+$/.test(what ?? '') ? what : 'element', called && preview(called, 60)].filter(Boolean).join(' ');
}

/** As in `type "lamp" into searchbox "Search"`. The app's text is quoted, and on one line. */
export function stepText(step: Step): string {
  const target = 'target' in step && step.target ? targetText(step.target) : 'the page';
  switch (step.action) {
    case 'type':
      return `type ${step.secret ? 'a secret' : preview(step.value, 60)} into ${target}`;
    case 'select':
      return `select ${step.options.map((option) => preview(option, 60)).join(', ')} in ${target}`;
    case 'press':
      return `press ${preview(step.key)} in ${target}`;
    case 'upload':
      return `upload ${step.files.map(({ name }) => preview(name, 60)).join(', ')} to ${target}`;
    case 'go':
      return step.by < 0 ? 'go back' : 'go forward';
    case 'visit':
      return `go to ${preview(step.hash)}`;
    default:
      return `${step.action} ${target}`;
  }
}

/** A load's steps in words, the load itself first. Typing goes by what the field ended on. */
export function stepsOf({ cues }: Pick<Tape, 'cues'>): string[] {
  const texts = [PAGE_LOAD];
  for (const [cue, step] of numbered(cues)) {
    if (cue.kind === 'step' && (beginsStep(cue) || cue.action === 'type')) texts[step] = stepText(cue);
  }
  return texts;
}
