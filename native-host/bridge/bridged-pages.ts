import type { WebSocket } from 'ws';
import type { FrameCall, SharedFrame } from '../../core/protocol/hub.ts';
import type { PageListener, PageMethods } from '../../core/protocol/page.ts';
import { createPeer } from '../../core/protocol/peer.ts';
import { readStatus } from '../../core/protocol/read-status.ts';
import { tabName } from '../../core/protocol/tab-name.ts';
import { watchResponsiveness } from '../../core/protocol/while-responsive.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import { toolNamed } from '../../core/tools/table.ts';
import { receiveJson } from '../system/wire.ts';

interface BridgedPage {
  origin: string;
  socket: WebSocket;
  /** Absent until the page has said what it is. */
  frame?: SharedFrame;
  call(call: ToolCall): Promise<ToolReply>;
}

/** The pages that are connected to the bridge. Each counts as a tab of its own, since nothing vouches for more. */
export class BridgedPages {
  private readonly pages = new Set<BridgedPage>();
  private readonly onChange: (frames: SharedFrame[]) => void;

  constructor(onChange: (frames: SharedFrame[]) => void) {
    this.onChange = onChange;
  }

  /** `origin` is the browser's `Origin` header. */
  accept(socket: WebSocket, origin: string): void {
    const peer = createPeer<PageMethods, PageListener>((message) => socket.send(JSON.stringify(message)), {
      status: (untrusted) => {
        const status = readStatus(untrusted);
        if (!status) return;
        const load = status.page?.load;
        const tab = tabName(`${origin} ${load?.id}`);
        // A page that is back from the cache can be here before its last socket is known to be dead.
        for (const other of this.pages) if (load && other !== page && other.frame?.tab === tab) this.drop(other);
        const usedAt = page.frame?.usedAt ?? Math.min(load?.startedAt ?? 0, Date.now());
        page.frame = { tab, frameId: 0, origin, usedAt, ...status };
        this.changed();
      },
      gone: () => this.drop(page),
    });
    const whileResponsive = watchResponsiveness(peer.ask);
    const page: BridgedPage = {
      origin,
      socket,
      call: (call) =>
        whileResponsive(() => peer.ask('tool', call), toolNamed(call.name)?.annotations.readOnlyHint ?? true),
    };
    this.pages.add(page);
    socket.on('message', (data) => receiveJson(String(data), peer.receive));
    socket.on('error', () => this.drop(page));
    socket.on('close', () => {
      peer.close('The page navigated or closed during the call. Call stellar_describe to see what is open now.');
      this.drop(page);
    });
  }

  async call({ tab, call }: FrameCall): Promise<ToolReply> {
    const page = [...this.pages].find(({ frame }) => frame?.tab === tab);
    if (!page) throw new Error('That page is no longer there. Call stellar_describe to see what is open now.');
    return page.call(call);
  }

  keepOnly(allows: (origin: string) => boolean): void {
    for (const page of this.pages) if (!allows(page.origin)) this.drop(page);
  }

  private drop(page: BridgedPage): void {
    page.socket.terminate();
    if (this.pages.delete(page)) this.changed();
  }

  private changed(): void {
    this.onChange([...this.pages].flatMap(({ frame }) => frame ?? []));
  }
}
