import { guarded, listen } from '../../recorder/unseen.ts';
import { wrapConstructor } from '../../recorder/wrap-constructor.ts';
import { wrapper } from '../../recorder/wrap.ts';
import { isToolSocket, shortUrl } from './addresses.ts';
import { addCue, isFull, keep, type Reel } from './reel.ts';

type Listening = (this: EventTarget, ...args: Parameters<EventTarget['addEventListener']>) => void;

/** Holds what WebSockets and EventSources receive, and what the app sends. */
export function tapeSockets(reel: Reel, onStop: (undo: () => void) => void): void {
  const taped = new WeakMap<object, { of: number; types: Set<string> }>();

  function dataOf(data: unknown, of: number): string | undefined {
    const kept = typeof data === 'string' ? keep(reel, data) : undefined;
    if (kept === undefined) reel.gaps.add(`Binary or overlong messages of ${reel.sockets[of]} are not held.`);
    return kept;
  }

  function hear(socket: EventTarget, type: string): void {
    const { of, types } = taped.get(socket) ?? {};
    if (of === undefined || !types || types.has(type)) return;
    types.add(type);
    listen(socket, type, (event) => {
      if (event instanceof MessageEvent) {
        const names = { event: type === 'message' ? undefined : type, id: event.lastEventId || undefined };
        addCue(reel, { kind: 'message', of, data: dataOf(event.data, of), ...names });
      } else if (type === 'open') addCue(reel, { kind: 'open', of });
      // An EventSource says that it has lost its connection by `error` alone.
      else if (type === (socket instanceof EventSource ? 'error' : 'close'))
        addCue(reel, { kind: 'close', of, code: (event as CloseEvent).code });
    });
  }

  for (const name of ['WebSocket', 'EventSource']) {
    const undo = wrapConstructor<[string, unknown], EventTarget>(name, (make, [url, protocols]) => {
      const socket = make();
      guarded(() => {
        if (isToolSocket(url, protocols) || isFull(reel)) return;
        const of = reel.sockets.push(shortUrl(url)) - 1;
        taped.set(socket, { of, types: new Set() });
        addCue(reel, { kind: 'connect', of });
        for (const type of ['open', 'message', 'close', 'error']) hear(socket, type);
      });
      return socket;
    });
    onStop(undo);
  }

  wrapper(onStop)<[unknown]>(WebSocket.prototype, 'send', (call, [data], socket) => {
    call();
    const of = taped.get(socket)?.of;
    if (of !== undefined)
      addCue(reel, { kind: 'sent', of, data: typeof data === 'string' ? keep(reel, data) : undefined });
  });

  // A stream's events have names of the server's choice, which only the app's listeners tell.
  const addEventListener: Listening = function (...args) {
    guarded(() => hear(this, args[0]));
    // Looked up now, since zone.js may have patched it since.
    EventTarget.prototype.addEventListener.apply(this, args);
  };
  Reflect.defineProperty(EventSource.prototype, 'addEventListener', {
    value: addEventListener,
    writable: true,
    configurable: true,
  });
  onStop(() => Reflect.deleteProperty(EventSource.prototype, 'addEventListener'));
}
