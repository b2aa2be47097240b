import type { Recorder } from '../../recorder/recorder.ts';
import { beneathZone, guarded } from '../../recorder/unseen.ts';
import { PRIVATE } from '../../controls/label.ts';

/** A longer caption is a sentence, which may well mention a cookie or a password without asking for one. */
const MAX_CAPTION_WORDS = 5;

function namesOf(field: HTMLInputElement): (string | null)[] {
  const captions = [field.placeholder, field.ariaLabel, ...[...(field.labels ?? [])].map((label) => label.textContent)];
  const short = captions.filter((caption) => caption && caption.trim().split(/\s+/).length <= MAX_CAPTION_WORDS);
  return [field.name, field.id, field.getAttribute('formcontrolname'), ...short];
}

/** Tells the sanitizer what secret fields hold, so that it is redacted under whatever key the app stores it. */
export function watchSecretFields(recorder: Recorder): { watch(root: Node): void; learn(field: Element): void } {
  const { sanitizer } = recorder;
  const secret = new WeakSet<Node>();

  const learn = (element: Element): void => {
    const field = element as HTMLInputElement;
    const { type, autocomplete, value } = field;
    if (!field.matches('input,textarea') || /checkbox|radio|submit|button/.test(type)) return;
    if (
      secret.has(field) ||
      /password|cc-(number|csc)|one-time-code/.test(type + autocomplete) ||
      field.closest(PRIVATE) ||
      namesOf(field).some((name) => name && sanitizer.isSecretKey(name))
    ) {
      secret.add(field);
      sanitizer.learn(value, field);
    }
  };

  // A "show password" button turns the field into an ordinary one.
  const observer = new (beneathZone(window, 'MutationObserver'))((changes) => {
    for (const { target, oldValue } of changes) {
      if (oldValue !== 'password') continue;
      secret.add(target);
      guarded(() => learn(target as Element));
    }
  });
  recorder.onStop(() => observer.disconnect());

  return {
    learn,
    watch: (root) => observer.observe(root, { subtree: true, attributeFilter: ['type'], attributeOldValue: true }),
  };
}
