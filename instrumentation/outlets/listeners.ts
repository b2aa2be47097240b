import type { ExtensionMethods, PageListener, PageMethods, PageStatus } from '../../core/protocol/page.ts';
import { createPeer, type Handlers, type Peer, type PeerMessage } from '../../core/protocol/peer.ts';
import { later } from '../recorder/unseen.ts';

type Listener = PageListener & ExtensionMethods;

export interface Listeners {
  connect(send: (message: PeerMessage) => void, handlers: Handlers<PageMethods>): Peer<Listener>;
  /** Sends the status again soon, if it differs by then. */
  refresh(): void;
  close(): void;
}

/** Whoever is connected to this page, each kept up to date on its status. */
export function createListeners(status: () => PageStatus): Listeners {
  const told = new Map<Peer<Listener>, string>();
  let due = false;

  function tell(): void {
    due = false;
    const now = status();
    const text = JSON.stringify(now);
    for (const [peer, last] of told) {
      if (last !== text) peer.tell('status', now);
      told.set(peer, text);
    }
  }

  return {
    connect(send, handlers) {
      const peer = createPeer<Listener, PageMethods>(send, handlers);
      told.set(peer, '');
      tell();
      return {
        ...peer,
        close(reason) {
          told.delete(peer);
          peer.close(reason);
        },
      };
    },
    refresh() {
      if (due || !told.size) return;
      due = true;
      later(tell);
    },
    close() {
      for (const peer of told.keys()) {
        peer.tell('gone', null);
        peer.close('Stellar was stopped.');
      }
      told.clear();
    },
  };
}
