import { existsSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import type { Announcement, FrameCall, FrameListener, SharedFrame } from '../../core/protocol/hub.ts';
import { createPeer, type Peer } from '../../core/protocol/peer.ts';
import type { ToolReply } from '../../core/protocol/tool-call.ts';
import { isSecret } from '../system/secret.ts';
import { pack, readMessages } from '../system/wire.ts';
import { dial, newListing, publish, readListings, withdraw, type Listing } from './listings.ts';
import type { HubMethods, Presence } from './protocol.ts';

const CHECK_LISTING_MS = 1_000;

interface HubOptions {
  home: string;
  kind: Listing['kind'];
  tool(call: FrameCall): Promise<ToolReply>;
  /** The sum of all who are connected, whenever it may have changed. */
  onPresence(presence: Presence): void;
}

export interface Hub {
  frames(frames: SharedFrame[]): void;
  announce(announcement: Announcement): void;
}

/** Offers this process's pages to every `mcp` process of the same user, for as long as the process lives. */
export function startHub({ home, kind, tool, onPresence }: HubOptions): Hub {
  const guests = new Map<Peer<FrameListener>, Presence>();
  let frames: SharedFrame[] = [];
  let listing: Listing;

  function count(): void {
    const all = [...guests.values()];
    onPresence({
      agents: all.reduce((sum, { agents }) => sum + agents, 0),
      origins: all.flatMap((one) => one.origins),
    });
  }

  function accept(socket: Socket): void {
    function admit(presence: Presence): void {
      guests.set(peer, presence);
      count();
    }
    function refuse(): never {
      socket.destroy();
      throw new Error('Refused.');
    }
    const peer: Peer<FrameListener> = createPeer<FrameListener, HubMethods>(
      (message) => socket.write(pack(JSON.stringify(message))),
      {
        hello({ secret, presence }) {
          if (!isSecret(secret, listing.secret)) refuse();
          admit(presence);
          return frames;
        },
        presence: (presence) => (guests.has(peer) ? admit(presence) : refuse()),
        tool: (call) => (guests.has(peer) ? tool(call) : refuse()),
      },
    );
    readMessages(socket, peer.receive);
    socket.on('error', () => socket.destroy());
    socket.on('close', () => {
      peer.close('The agent is gone.');
      if (guests.delete(peer)) count();
    });
  }

  function listen(): void {
    listing = newListing(home, kind);
    const server = createServer(accept).listen(listing.address, () => {
      publish(listing);
      // A cleaner of temporary files, or the person, can delete these under a host that runs for days.
      const check = setInterval(() => {
        if (existsSync(listing.file) && (process.platform === 'win32' || existsSync(listing.address))) return;
        clearInterval(check);
        server.close();
        withdraw(listing);
        for (const socket of sockets) socket.destroy();
        listen();
      }, CHECK_LISTING_MS);
    });
    const sockets = new Set<Socket>();
    server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  }

  listen();
  // Dialling clears away the hubs that were killed.
  for (const other of readListings(home)) dial(other).end();
  process.on('exit', () => withdraw(listing));

  return {
    frames(next) {
      frames = next;
      for (const peer of guests.keys()) peer.tell('frames', frames);
    },
    announce(announcement) {
      for (const peer of guests.keys()) peer.tell('announce', announcement);
    },
  };
}
