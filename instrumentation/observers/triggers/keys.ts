/** A key that gives a command is one trigger, from going down to coming up. Keys that type are a burst. */
import { isInsideValue } from '../../controls/discreet-view.ts';
import { controlLabel, PRIVATE_LABEL } from '../../controls/label.ts';
import { isField, roleOf } from '../../controls/roles.ts';
import { isCustom, isPrivate } from '../../controls/tree.ts';
import type { SecretFields } from '../../controls/watch-secret-fields.ts';
import { logged } from './begin.ts';
import { BURST_GAP, type Gesture, type GestureRule, type Hand, type Sight } from './hand.ts';

const KEY_TYPES = ['keydown', 'keypress', 'keyup'];
const EDIT_TYPES = ['beforeinput', 'input', 'change', 'paste', 'cut', 'compositionstart', 'compositionend'];
const COMMANDS_IN_A_FIELD = /^(Enter|Escape|Tab|Arrow.+|Page.+|F\d+)$/;
const TYPING_ROLES = /^(textbox|searchbox|combobox|spinbutton)$/;
/** These finish what was typed, however long ago. */
const FINISHES = ['change', 'keyup', 'compositionend'];

function takesText(target: Element): boolean {
  // A custom element with no shadow root in sight may hide a field in a closed one.
  const mayHideField = isCustom(target) && !target.shadowRoot;
  return isField(target) || isInsideValue(target) || TYPING_ROLES.test(roleOf(target)) || mayHideField;
}

/** The name of a key that gives a command. Nothing for one that types, since that would spell out the text. */
function commandOf({ key = '', ctrlKey, metaKey, altKey }: KeyboardEvent, target: Element): string | undefined {
  // AltGr types characters, and shows as Ctrl and Alt together.
  const isShortcut = (ctrlKey || metaKey) && !altKey && key !== 'Control' && key !== 'Meta';
  if (isShortcut) return `${ctrlKey ? 'Ctrl' : 'Meta'}+${key}`;
  if (takesText(target) && !COMMANDS_IN_A_FIELD.test(key)) return undefined;
  return key === ' ' ? 'Space' : key;
}

export function commands(hand: Hand): GestureRule {
  /** By key and not by name, since Ctrl may come up before the letter does. */
  const down = new Map<string, Gesture>();

  function begin(first: Sight): Gesture | undefined {
    const name = commandOf(first.event as KeyboardEvent, first.target);
    // A typed letter may come up after the focus has left its field.
    const isStrayLetter = first.event.type !== 'keydown' && name?.length === 1;
    if (name === undefined || isStrayLetter) return undefined;
    const label = isPrivate(first.target) ? PRIVATE_LABEL : name;
    return { first, thread: hand.begin('key', () => label, first.parent) };
  }

  return {
    types: KEY_TYPES,
    threadOf(sight) {
      const { type, code, key, repeat } = sight.event as KeyboardEvent;
      const id = code || key;
      const held = type !== 'keydown' || repeat ? down.get(id) : undefined;
      const stroke = held && held.first.parent === sight.parent ? held : begin(sight);
      if (stroke && type !== 'keyup') down.set(id, stroke);
      else down.delete(id);
      if (stroke) hand.act(stroke, sight.event);
      return stroke?.thread;
    },
  };
}

export function typing(hand: Hand, secrets: SecretFields): GestureRule {
  function kindOf({ type, inputType }: InputEvent): 'input' | 'paste' {
    return type === 'paste' || inputType === 'insertFromPaste' ? 'paste' : 'input';
  }

  function continues(burst: NonNullable<Hand['burst']>, { event, control, parent }: Sight): boolean {
    if (burst.first.control !== control || burst.first.parent !== parent) return false;
    if (FINISHES.includes(event.type)) return true;
    const isSameKind = event.type !== 'paste' && burst.kind === kindOf(event as InputEvent);
    return isSameKind && event.timeStamp - burst.at <= BURST_GAP;
  }

  function begin(first: Sight): NonNullable<Hand['burst']> {
    const kind = kindOf(first.event as InputEvent);
    const thread = hand.begin(kind, () => controlLabel(first.path), first.parent);
    secrets.typedIn(first.target, thread.origin);
    return { kind, thread, first, at: 0 };
  }

  return {
    types: [...KEY_TYPES, ...EDIT_TYPES],
    threadOf(sight) {
      const { type, timeStamp } = sight.event;
      const burst = hand.burst && continues(hand.burst, sight) ? hand.burst : begin(sight);
      burst.at = timeStamp;
      hand.burst = type === 'change' ? undefined : burst;
      return type === 'input' || type === 'change' ? logged(burst.thread) : burst.thread;
    },
  };
}
