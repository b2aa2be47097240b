import type { Cause } from '../../../core/log/events.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { listen } from '../../recorder/unseen.ts';

const KEY = Symbol.for('stellar.react-scheduler');

/**
 * React renders most updates in a task of its own, which it starts by posting `null` to a port. This
 * notes the cause at that post. React folds in whatever else updates state before the task runs, so
 * a response or trigger in between voids the cause, and one that stands is still only `inferred`.
 */
function followScheduler(recorder: Recorder): () => Cause | undefined {
  const { prototype } = MessagePort;
  const post = prototype.postMessage;
  const expiry = new MessageChannel();
  let scheduled: Cause | undefined;
  let posts = 0;

  function current(): Cause | undefined {
    const { event } = window;
    return event instanceof MessageEvent && event.target instanceof MessagePort && event.data === null
      ? scheduled
      : undefined;
  }

  function postMessage(this: MessagePort, ...args: unknown[]): void {
    Reflect.apply(post, this, args);
    if (args[0] !== null) return;
    const cause = recorder.causes.current() ?? current();
    scheduled = cause?.seq ? { ...cause, inferred: true } : undefined;
    if (scheduled) post.call(expiry.port2, ++posts);
  }

  listen<MessageEvent>(expiry.port1, 'message', ({ data }) => {
    if (data === posts) scheduled = undefined;
  });
  expiry.port1.start();
  recorder.onEvent((event) => {
    const rival =
      event.type === 'response' || event.type === 'body' || (event.type === 'trigger' && event.kind !== 'action');
    if (rival) scheduled = undefined;
  });
  prototype.postMessage = postMessage;
  recorder.onStop(() => {
    if (prototype.postMessage === postMessage) prototype.postMessage = post;
    expiry.port1.close();
  });
  return current;
}

/** The cause of what runs now, for code that may be running in a React effect. The first call starts following React. */
export function causeInReact(recorder: Recorder): Cause | undefined {
  const scheduled = ((recorder as { [KEY]?: () => Cause | undefined })[KEY] ??= followScheduler(recorder));
  return recorder.causes.current() ?? scheduled();
}
