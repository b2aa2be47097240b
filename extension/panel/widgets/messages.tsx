import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './icon.tsx';
import './messages.css';

/** Stands where there is nothing to show, and says what to do next. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Banner(props: { tone: 'info' | 'warning' | 'error'; children: ComponentChildren }): VNode {
  return (
    <div class={`banner ${props.tone}`} role={props.tone === 'info' ? 'status' : 'alert'}>
      {props.tone !== 'info' && <Icon name="warning" />}
      {props.children}
    </div>
  );
}
