import { watch } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { HUB_PROTOCOL, type FrameListener, type SharedFrame } from '../../core/protocol/hub.ts';
import { createPeer, type Peer } from '../../core/protocol/peer.ts';
import { pack, readMessages } from '../system/wire.ts';
import { dial, listingsFolder, readListings, type Listing } from './listings.ts';
import type { HubMethods, Presence } from './protocol.ts';
import type { Reach, Target, Watcher } from './reach.ts';
import { whyEmpty } from './why-empty.ts';

/** Watching the folder finds a new hub at once; looking again covers file systems that do not report changes. */
const SCAN_MS = 500;
const GREETING_MS = 2_000;

const LOST = {
  browser: 'The link to the browser broke during the call: it closed, or its extension or host restarted. Call again.',
  bridge: 'The process that held the bridge ended during the call. Another takes over in a moment. Call again.',
};

interface Link {
  listing: Listing;
  peer: Peer<HubMethods>;
  /** Absent until the hub has answered. */
  frames?: SharedFrame[];
  greeted: Promise<unknown>;
}

/** Every hub that runs under one home, as one `mcp` process sees them. */
export class Network implements Reach {
  /** Why this process does not hold the bridge's port. It matters only while no other hub does. */
  bridgeProblem?: string;
  private readonly home: string;
  private readonly links = new Map<string, Link>();
  private readonly watchers = new Set<Watcher>();
  private presence: Presence;

  constructor(home: string, origins: string[] = []) {
    this.home = home;
    this.presence = { agents: 0, origins };
    const scan = (): void => this.scan();
    setInterval(scan, SCAN_MS).unref();
    try {
      watch(listingsFolder(home), { persistent: false }, scan).on('error', scan);
    } catch {
      // Out of watches, or a file system that has none.
    }
    scan();
  }

  /** Waits for the hubs that were found but have not yet said what they have. */
  async ready(): Promise<void> {
    const pending = [...this.links.values()].filter((link) => !link.frames);
    if (pending.length) await Promise.all(pending.map((link) => link.greeted));
  }

  join(): () => void {
    const add = (agents: number): void => {
      this.presence = { ...this.presence, agents: this.presence.agents + agents };
      for (const { peer } of this.links.values()) peer.tell('presence', this.presence);
    };
    add(1);
    return () => add(-1);
  }

  watch(watcher: Watcher): () => void {
    this.watchers.add(watcher);
    return () => void this.watchers.delete(watcher);
  }

  whyEmpty(): string {
    const hubs = [...this.hubs('browser'), ...this.hubs('bridge')];
    return whyEmpty(hubs, this.presence.origins, this.bridgeProblem);
  }

  hubs(of: Listing['kind']): Listing[] {
    return [...this.links.values()].map(({ listing }) => listing).filter(({ kind }) => kind === of);
  }

  /** The frames that agents may see. A page that is reachable both ways is listed once, by way of the extension. */
  targets(): Target[] {
    const all = [...this.links.values()].flatMap(({ listing, peer, frames = [] }) =>
      frames.map((frame): Target => {
        const { tab, frameId } = frame;
        return { ...frame, via: listing.kind, call: (call) => peer.ask('tool', { tab, frameId, call }) };
      }),
    );
    // A load id is the page's own claim, so it counts only within the origin that the browser vouches for.
    const identity = ({ origin, page }: Target): string => `${origin} ${page?.load.id}`;
    const inBrowser = new Set(all.filter(({ via }) => via === 'browser').map(identity));
    return all.filter((target) => target.via === 'browser' || !inBrowser.has(identity(target)));
  }

  private changed(): void {
    for (const watcher of this.watchers) watcher.change?.();
  }

  private scan(): void {
    try {
      for (const listing of readListings(this.home, this.links)) this.connect(listing);
    } catch {
      // The folder is being removed or cannot be read. Tools then say that there is no browser, and doctor says why.
    }
  }

  private connect(listing: Listing): void {
    const socket = dial(listing);
    const setFrames = (frames: SharedFrame[]): void => {
      link.frames = frames;
      this.changed();
    };
    const peer = createPeer<HubMethods, FrameListener>((message) => socket.write(pack(JSON.stringify(message))), {
      frames: setFrames,
      announce: (announcement) => this.watchers.forEach((watcher) => watcher.announce?.(announcement)),
    });
    // A hub of another version is kept in view, so that tools can name it, but is not spoken to.
    if (listing.protocol !== HUB_PROTOCOL) peer.close('Another version.');
    const hello = peer.ask('hello', { secret: listing.secret, presence: this.presence });
    // `frames` can follow the answer in the same read, and is then handled first.
    const answered = hello.then((frames) => setFrames(link.frames ?? frames)).catch(() => undefined);
    const link: Link = { listing, peer, greeted: Promise.race([answered, delay(GREETING_MS, null, { ref: false })]) };
    this.links.set(listing.file, link);
    readMessages(socket, peer.receive);
    socket.on('close', () => {
      peer.close(LOST[listing.kind]);
      this.links.delete(listing.file);
      this.changed();
    });
  }
}
