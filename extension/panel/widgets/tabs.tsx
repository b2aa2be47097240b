import type { VNode } from 'preact';
import './tabs.css';

interface TabsProps<T extends string> {
  label: string;
  tabs: readonly T[];
  current: T;
  onChange(tab: T): unknown;
}

export function Tabs<T extends string>({ label, tabs, current, onChange }: TabsProps<T>): VNode {
  function move(event: KeyboardEvent): void {
    const at = tabs.indexOf(current);
    const to = { ArrowLeft: at + tabs.length - 1, ArrowRight: at + 1, Home: 0, End: tabs.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    onChange(tabs[to % tabs.length] as T);
    ((event.currentTarget as HTMLElement).children[to % tabs.length] as HTMLElement).focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {tabs.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => onChange(tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}
