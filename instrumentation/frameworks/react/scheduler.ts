import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { listen } from '../../recorder/unseen.ts';

/**
 * For a React that does not speak to Stellar: one that loaded first, or a production build.
 *
 * React renders most updates in a task of its own, which it starts by posting `null` to a port. This
 * notes the cause at that post. React folds in whatever else updates state before the task runs, so
 * a response or trigger in between voids the cause, and one that stands is still only `inferred`.
 */
export function traceScheduler({ causes, onEvent, onStop }: Recorder, isNeeded: () => boolean): void {
  const post = MessagePort.prototype.postMessage;
  const expiry = new MessageChannel();
  let scheduled: Thread | undefined;
  let posts = 0;

  causes.wrap(MessagePort.prototype, 'postMessage', (call, [message]) => {
    call();
    if (message !== null || !isNeeded()) return;
    const thread = causes.now();
    scheduled = thread?.origin && { ...thread, inferred: true, rerun: undefined };
    if (scheduled) post.call(expiry.port2, ++posts);
  });
  causes.recognize((event) =>
    event instanceof MessageEvent && event.target instanceof MessagePort && event.data === null ? scheduled : undefined,
  );

  listen<MessageEvent>(expiry.port1, 'message', ({ data }) => {
    if (data === posts) scheduled = undefined;
  });
  expiry.port1.start();
  onEvent((event) => {
    const rival =
      event.type === 'response' || event.type === 'body' || (event.type === 'trigger' && event.kind !== 'action');
    if (rival && event.seq !== scheduled?.origin?.seq) scheduled = undefined;
  });
  onStop(() => expiry.port1.close());
}
