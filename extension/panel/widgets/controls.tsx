import type { Signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import './controls.css';
import { Icon, type IconName } from './icon.tsx';

/** A search of a long history takes a moment, which should not come between two keys. */
const TYPING_PAUSE_MS = 120;

interface ButtonProps {
  /** The accessible name, and the visible text unless `show` says otherwise. */
  label: string;
  icon?: IconName;
  /** `icon` never shows the label; `wide` shows it where there is room. */
  show?: 'icon' | 'wide';
  hint?: string;
  pressed?: boolean;
  disabled?: boolean;
  look?: 'outlined' | 'alarm';
  onClick(): unknown;
}

export function Button({ label, icon, show, hint, pressed, disabled, look, onClick }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={`button ${look ?? ''}`}
      aria-label={label}
      aria-pressed={pressed}
      title={hint ?? (show && label)}
      disabled={disabled}
      onClick={(event) => {
        // A button in a row acts on the row without toggling it.
        event.stopPropagation();
        onClick();
      }}
    >
      {icon && <Icon name={icon} />}
      {show !== 'icon' && <span class={show && 'when-wide'}>{label}</span>}
    </button>
  );
}

export function Link(props: { children: ComponentChildren; hint?: string; onClick(): unknown }): VNode {
  return (
    <button type="button" class="link" title={props.hint} onClick={() => props.onClick()}>
      {props.children}
    </button>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  hint?: string;
  disabled?: boolean;
  onChange(checked: boolean): unknown;
}

export function Checkbox({ label, checked, hint, disabled, onChange }: CheckboxProps): VNode {
  return (
    <label class="checkbox" title={hint}>
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

export function SearchBox({ label, hint, text }: { label: string; hint: string; text: Signal<string> }): VNode {
  const [draft, setDraft] = useState<string | undefined>(undefined);
  useLayoutEffect(() => {
    if (draft === undefined) return undefined;
    const timer = setTimeout(() => {
      text.value = draft;
      setDraft(undefined);
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  return (
    <label class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={hint}
        spellcheck={false}
        value={draft ?? text.value}
        onInput={(event) => setDraft(event.currentTarget.value)}
      />
    </label>
  );
}

interface ChoiceProps<T> {
  label: string;
  options: readonly (readonly [value: T, text: string])[];
  value: T;
  onChange(value: T): unknown;
}

export function Choice<T>({ label, options, value, onChange }: ChoiceProps<T>): VNode {
  return (
    <select
      class="choice"
      aria-label={label}
      value={options.findIndex(([option]) => option === value)}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex]?.[0] as T)}
    >
      {options.map(([, text], index) => (
        <option value={index}>{text}</option>
      ))}
    </select>
  );
}

export function Toolbar({ children }: { children: ComponentChildren }): VNode {
  return <div class="toolbar">{children}</div>;
}
