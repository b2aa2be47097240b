import { MAX_SOCKET_MESSAGE_BYTES } from '../../core/protocol/bridge.ts';
import type { FrameCall, SharedFrame } from '../../core/protocol/hub.ts';
import type { PageListener, PageMethods } from '../../core/protocol/page.ts';
import { createPeer, type Peer } from '../../core/protocol/peer.ts';
import { readStatus } from '../../core/protocol/read-status.ts';
import { tabName } from '../../core/protocol/tab-name.ts';
import { watchResponsiveness } from '../../core/protocol/while-responsive.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import { toolNamed } from '../../core/tools/table.ts';
import { parseJson } from '../../core/values/json.ts';
import type { PageSocket } from './page-socket.ts';

const PINGS_IN_A_SILENCE = 4;

interface BridgedPage {
  origin: string;
  socket: PageSocket;
  peer: Peer<PageMethods>;
  /** Absent until the page has said what it is. */
  frame?: SharedFrame;
  pinging?: ReturnType<typeof setInterval>;
  call(call: ToolCall): Promise<ToolReply>;
}

/** The pages of the bridge, or of one token on a relay. Each counts as a tab of its own, since nothing vouches for more. */
export class BridgedPages {
  private readonly pages = new Set<BridgedPage>();
  private readonly onChange: (frames: SharedFrame[]) => void;
  private readonly silenceMs?: number;

  /** Across a network a page can vanish with its socket still open. With `silenceMs`, one that stays silent is dropped. */
  constructor(onChange: (frames: SharedFrame[]) => void, silenceMs?: number) {
    this.onChange = onChange;
    this.silenceMs = silenceMs;
  }

  /** How many sockets are open. */
  get size(): number {
    return this.pages.size;
  }

  /** `origin` is the browser's `Origin` header. */
  accept(socket: PageSocket, origin: string): void {
    const peer = createPeer<PageMethods, PageListener>((message) => socket.send(JSON.stringify(message)), {
      status: (untrusted) => this.takeStatus(page, untrusted),
      gone: () => this.drop(page),
    });
    const whileResponsive = watchResponsiveness(peer.ask);
    const page: BridgedPage = {
      origin,
      socket,
      peer,
      call: (call) =>
        whileResponsive(() => peer.ask('tool', call), toolNamed(call.name)?.annotations.readOnlyHint ?? true),
    };
    this.pages.add(page);
    if (this.silenceMs) this.keepPinging(page, this.silenceMs);
    socket.addEventListener('message', ({ data }) => {
      if (typeof data !== 'string' || !this.pages.has(page)) return;
      // Not every runtime can be told the limit.
      if (data.length > MAX_SOCKET_MESSAGE_BYTES) this.drop(page);
      else peer.receive(parseJson(data));
    });
    socket.addEventListener('error', () => this.drop(page));
    socket.addEventListener('close', () => this.drop(page));
  }

  async call({ tab, call }: FrameCall): Promise<ToolReply> {
    const page = [...this.pages].find(({ frame }) => frame?.tab === tab);
    if (!page) throw new Error('That page is no longer there. Call stellar_describe to see what is open now.');
    return page.call(call);
  }

  keepOnly(allows: (origin: string) => boolean): void {
    for (const page of this.pages) if (!allows(page.origin)) this.drop(page);
  }

  private takeStatus(page: BridgedPage, untrusted: unknown): void {
    const status = readStatus(untrusted);
    if (!status) return;
    const { origin } = page;
    const load = status.page?.load;
    const tab = tabName(`${origin} ${load?.id}`);
    // A page that is back from the cache can be here before its last socket is known to be dead.
    for (const other of this.pages) if (load && other !== page && other.frame?.tab === tab) this.drop(other);
    const usedAt = page.frame?.usedAt ?? Math.min(load?.startedAt ?? 0, Date.now());
    page.frame = { tab, frameId: 0, origin, usedAt, ...status };
    this.changed();
  }

  private keepPinging(page: BridgedPage, silenceMs: number): void {
    let unanswered = 0;
    const heard = (): void => void (page.frame && (unanswered = 0));
    page.pinging = setInterval(() => {
      if (++unanswered >= PINGS_IN_A_SILENCE) return this.drop(page);
      page.peer.ask('sync', { after: Number.MAX_SAFE_INTEGER }).then(heard, () => undefined);
    }, silenceMs / PINGS_IN_A_SILENCE);
  }

  private drop(page: BridgedPage): void {
    if (!this.pages.delete(page)) return;
    clearInterval(page.pinging);
    page.peer.close('The page navigated or closed during the call. Call stellar_describe to see what is open now.');
    try {
      page.socket.close();
    } catch {
      // Cloudflare throws for a socket that has failed.
    }
    this.changed();
  }

  private changed(): void {
    this.onChange([...this.pages].flatMap(({ frame }) => frame ?? []));
  }
}
