/** The browser's own dialogs block the page or need a person. While an act is followed, Stellar answers those it opens. */
import { learnWhole, saysSecret } from '../../controls/secret-fields.ts';
import { elementsOf, isTag } from '../../controls/tree.ts';
import { addDialog } from '../../observers/tape/reel.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';
import { guarded, listen } from '../../recorder/unseen.ts';
import { wrapper } from '../../recorder/wrap.ts';
import { quote } from '../calls/quote.ts';
import { FILES_FORM, giveFiles } from './files.ts';

const MAX_MESSAGE = 300;
const MAX_NOTES = 5;
const ACCEPTS = /^(accept|ok|yes|true)$/i;
const DISMISSES = /^(dismiss|cancel|no|false)$/i;

export interface Answers {
  /** The call's `dialog`: accept, dismiss, or the text for a prompt. */
  dialog?: string;
  /** For the first file picker that opens. */
  files?: File[];
}

export interface DialogWatch {
  /** Stops answering. Gives a sanitized line for each dialog. */
  end(): string[];
}

interface Situation {
  view: Window & typeof globalThis;
  sanitizer: Sanitizer;
  /** A dialog that a person's own gesture opens meanwhile is left to them. */
  isOfTheAct(): boolean;
}

function promptAnswer(dialog: string | undefined, suggested: unknown): string | null {
  if (dialog === undefined || DISMISSES.test(dialog)) return null;
  return /^accept$/i.test(dialog) ? String(suggested ?? '') : dialog;
}

export function answerDialogs({ view, sanitizer, isOfTheAct }: Situation, { dialog, files }: Answers): DialogWatch {
  const undos: (() => void)[] = [];
  const wrap = wrapper((undo) => undos.push(undo));
  const opened: (() => string)[] = [];

  /** The message is sanitized at the end, when the most secrets are known. */
  function note(kind: string, message: unknown, outcome: string): void {
    const text = typeof message === 'string' ? message : '';
    opened.push(() => `It opened ${kind}(${quote(sanitizer.text(text, MAX_MESSAGE))})${outcome}`);
  }
  const dismissed = (how: string): string =>
    dialog === undefined ? `, which was dismissed. To answer it, act again with ${how}.` : ', which was dismissed.';

  wrap<[unknown]>(view, 'alert', (call, [message]) => (isOfTheAct() ? note('alert', message, '.') : call()));
  wrap<[unknown]>(view, 'confirm', (call, [message]) => {
    if (!isOfTheAct()) return call();
    const accepts = ACCEPTS.test(dialog ?? '');
    note('confirm', message, accepts ? ', which was accepted.' : dismissed('dialog: "accept"'));
    addDialog(accepts);
    return accepts;
  });
  wrap<[unknown, unknown]>(view, 'prompt', (call, [message, suggested]) => {
    if (!isOfTheAct()) return call();
    const answer = promptAnswer(dialog, suggested);
    if (answer && typeof message === 'string' && saysSecret(message, sanitizer)) learnWhole(sanitizer, answer, {});
    note('prompt', message, answer === null ? dismissed('the text as `dialog`') : ', which was answered.');
    addDialog(answer, message);
    return answer;
  });

  let unspent = files;
  function pick(input?: HTMLInputElement): void {
    const chosen = input && unspent;
    if (!chosen)
      return void opened.push(
        () => `It opened a file picker. To supply a file, use "upload" with the value ${FILES_FORM}.`,
      );
    unspent = undefined;
    // An app may add its listener after it has opened the picker.
    queueMicrotask(() => guarded(() => giveFiles(input, chosen)));
  }
  const picksFile = (element?: Element): element is HTMLInputElement =>
    !!element && isTag(element, 'input') && element.type === 'file' && !element.disabled && isOfTheAct();

  const hearClick = (event: Event): void => {
    const [target] = elementsOf(event);
    if (picksFile(target)) pick(target);
  };
  undos.push(listen(view, 'click', hearClick, { capture: true }));
  // The click of a field that is not in the document reaches no listener of ours.
  wrap<[], Element>(view.HTMLElement.prototype, 'click', (call, _, self) =>
    !self.isConnected && picksFile(self) ? pick(self) : call(),
  );
  wrap<[], Element>(view.HTMLInputElement.prototype, 'showPicker', (call, _, self) =>
    picksFile(self) ? pick(self) : call(),
  );

  return {
    end() {
      for (const undo of undos.splice(0).reverse()) undo();
      const lines = opened.slice(0, MAX_NOTES).map((line) => line());
      return unspent ? [...lines, 'No file picker opened, so no file was given. Aim at the file field.'] : lines;
    },
  };
}
