import type { Server } from '@modelcontextprotocol/sdk/server/index.js';
import type { Announcement } from '../../core/protocol/hub.ts';
import { DEFAULT_MAX_CHARS, fit } from '../../core/tools/budget.ts';
import type { Reach } from '../hub/reach.ts';
import { idOf } from './frame-names.ts';
import { pushQuestions } from './push-questions.ts';
import type { Inbox } from './question-inbox.ts';

const CHANNEL = 'notifications/claude/channel';
/** A page that makes stores in a loop would otherwise have its agents list them in a loop. */
const LIST_CHANGE_GRAIN_MS = 200;

/** Tells one agent what it did not ask for. Gives the function that ends that. */
export function notify(server: Server, reach: Reach, inbox?: Inbox): () => void {
  // The agent can go at any moment, and then has no use for the news.
  const send = (method: string, params?: Record<string, unknown>): void =>
    void server.notification({ method, params }).catch(() => undefined);
  const signature = (): string =>
    JSON.stringify(reach.targets().map((one) => [idOf(one), one.page?.load.id, one.page?.stores, one.page?.revision]));
  let listed = signature();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function compareLists(): void {
    timer = undefined;
    const before = listed;
    listed = signature();
    if (listed === before) return;
    send('notifications/resources/list_changed');
    send('notifications/prompts/list_changed');
  }
  const change = (): void => void (timer ??= setTimeout(compareLists, LIST_CHANGE_GRAIN_MS));
  const announce = ({ tab, frameId, text }: Announcement): void =>
    send(CHANNEL, {
      content: fit(text, DEFAULT_MAX_CHARS, 'Call stellar_selection for the rest.'),
      meta: { tab: idOf({ tab, frameId }) },
    });

  const unwatch = reach.watch({ change, announce });
  const endPushes = inbox && pushQuestions(inbox, (message) => send(CHANNEL, message));
  return () => {
    endPushes?.();
    clearTimeout(timer);
    unwatch();
  };
}
