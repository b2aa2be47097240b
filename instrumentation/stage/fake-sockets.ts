/** A WebSocket and an EventSource that connect to nothing. */
import { isToolSocket } from '../observers/tape/addresses.ts';
import { nextTask } from '../recorder/waiting.ts';
import { dispatch, hearFirst } from './dispatch.ts';

const [CONNECTING, OPEN, CLOSING, CLOSED] = [0, 1, 2, 3];

/** The server's end of a fake socket. */
export interface Plug {
  url: string;
  /** What the app has sent, oldest first. */
  sent: (string | undefined)[];
  isOpen(): boolean;
  isClosed(): boolean;
  open(): void;
  message(data: string, event?: string, id?: string): void;
  close(code?: number): void;
}

export interface Switchboard {
  isHeld(): boolean;
  plug(plug: Plug): void;
}

/** Gives a class its `on…` properties, and its constants. */
function complete(fake: { prototype: EventTarget }, types: string[], constants: Record<string, number>): void {
  for (const type of types) {
    const handlers = new WeakMap<EventTarget, unknown>();
    Object.defineProperty(fake.prototype, `on${type}`, {
      configurable: true,
      get(this: EventTarget) {
        return handlers.get(this) ?? null;
      },
      set(this: EventTarget, handler: unknown) {
        if (!handlers.has(this))
          this.addEventListener(type, (event) => (handlers.get(this) as EventListener | null)?.call(this, event));
        handlers.set(this, handler);
      },
    });
  }
  Object.assign(fake, constants);
  Object.assign(fake.prototype, constants);
}

function plugOf(
  socket: EventTarget & { url: string; readyState: number },
  isClosed: () => boolean,
  close: Plug['close'],
): Plug {
  hearFirst(socket, ['open', 'message', 'error', 'close']);
  return {
    url: socket.url,
    sent: [],
    close,
    isClosed,
    isOpen: () => socket.readyState === OPEN,
    open() {
      if (socket.readyState !== CONNECTING) return;
      socket.readyState = OPEN;
      dispatch(socket, new Event('open'));
    },
    message(data, event = 'message', lastEventId = '') {
      if (socket.readyState === OPEN)
        dispatch(socket, new MessageEvent(event, { data, lastEventId, origin: new URL(socket.url).origin }));
    },
  };
}

export function fakeSockets(board: Switchboard): void {
  const { WebSocket: RealSocket, EventSource: RealSource } = window;
  const plugs = new WeakMap<object, Plug>();

  class FakeSocket extends EventTarget {
    url: string;
    protocol: string;
    readyState = CONNECTING;
    binaryType = 'blob';
    bufferedAmount = 0;
    extensions = '';

    constructor(url: string | URL, protocols?: string | string[]) {
      super();
      this.url = new URL(url, document.baseURI).href.replace(/^http/, 'ws');
      this.protocol = [protocols].flat()[0] ?? '';
      if (!board.isHeld() || isToolSocket(url, protocols)) return new RealSocket(url, protocols) as never;
      const close = (code = 1005): void => {
        if (this.readyState === CLOSED) return;
        this.readyState = CLOSED;
        if (code === 1006) dispatch(this, new Event('error'));
        dispatch(this, new CloseEvent('close', { code, wasClean: code !== 1006 }));
      };
      const plug = plugOf(this, () => this.readyState >= CLOSING, close);
      plugs.set(this, plug);
      board.plug(plug);
    }

    send(data: unknown): void {
      if (this.readyState === CONNECTING) throw new DOMException('Still in CONNECTING state.', 'InvalidStateError');
      plugs.get(this)?.sent.push(typeof data === 'string' ? data : undefined);
    }

    close(code?: number): void {
      if (this.readyState >= CLOSING) return;
      this.readyState = CLOSING;
      void nextTask().then(() => plugs.get(this)?.close(code));
    }
  }

  class FakeSource extends EventTarget {
    url: string;
    withCredentials: boolean;
    readyState = CONNECTING;

    constructor(url: string | URL, init?: EventSourceInit) {
      super();
      this.url = new URL(url, document.baseURI).href;
      this.withCredentials = !!init?.withCredentials;
      if (!board.isHeld() || isToolSocket(url)) return new RealSource(url, init) as never;
      const isClosed = (): boolean => this.readyState === RealSource.CLOSED;
      const lose = (): void => {
        if (isClosed()) return;
        this.readyState = CONNECTING;
        dispatch(this, new Event('error'));
      };
      board.plug(plugOf(this, isClosed, lose));
    }

    close(): void {
      this.readyState = RealSource.CLOSED;
    }
  }

  complete(FakeSocket, ['open', 'message', 'error', 'close'], { CONNECTING, OPEN, CLOSING, CLOSED });
  complete(FakeSource, ['open', 'message', 'error'], { CONNECTING, OPEN, CLOSED: RealSource.CLOSED });
  Object.assign(window, { WebSocket: FakeSocket, EventSource: FakeSource });
}
