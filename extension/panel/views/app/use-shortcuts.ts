import { useLayoutEffect } from 'preact/hooks';

/** Binds keys that are pressed with Ctrl or ⌘, ahead of DevTools' own use of them. */
export function useShortcuts(actions: Record<string, () => unknown>): void {
  useLayoutEffect(() => {
    function handle(event: KeyboardEvent): void {
      const action = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey && actions[event.key];
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      action();
    }
    window.addEventListener('keydown', handle, true);
    return () => window.removeEventListener('keydown', handle, true);
  });
}
