import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { SharedFrame } from '../../core/protocol/hub.ts';
import { BridgedPages } from '../bridge/bridged-pages.ts';
import type { Reach, Target, Watcher } from '../hub/reach.ts';
import { HttpSessions } from '../mcp/http-sessions.ts';
import { serveAgent } from '../mcp/server.ts';
import { CallMeter } from './call-meter.ts';
import { LONGEST_TIMER_MS, type Settings } from './options.ts';

const NO_PAGE =
  'No page with this token is connected to the relay. Open a build of the app that calls ' +
  "withStellarBridge({ url, token }) with the relay's address and the page token that goes with this agent's.";

/** The pages and agents of one pair of tokens. It holds no reference to any other's, and only live connections. */
export class Room implements Reach {
  readonly pages: BridgedPages;
  readonly sessions: HttpSessions;
  private readonly watchers = new Set<Watcher>();
  private frames: SharedFrame[] = [];
  private expiry?: ReturnType<typeof setTimeout>;

  constructor({ limits, allowAppQuestions }: Settings, expiresAt?: Date) {
    const meter = new CallMeter(limits);
    const serve = async (transport: Transport): Promise<void> => {
      await serveAgent(this, transport, { allowAppQuestions });
      meter.attach(transport);
    };
    this.sessions = new HttpSessions(serve, limits);
    this.pages = new BridgedPages((frames) => {
      this.frames = frames;
      for (const watcher of this.watchers) watcher.change?.();
    }, limits.pageSilenceMs);
    if (expiresAt) this.closeAt(expiresAt.getTime());
  }

  async ready(): Promise<void> {}

  targets(): Target[] {
    return this.frames.map((frame) => ({
      ...frame,
      via: 'bridge',
      call: (call) => this.pages.call({ tab: frame.tab, frameId: frame.frameId, call }),
    }));
  }

  whyEmpty(): string {
    return NO_PAGE;
  }

  /** Only a panel shows how many agents there are, and none is here. */
  join(): () => void {
    return () => undefined;
  }

  watch(watcher: Watcher): () => void {
    this.watchers.add(watcher);
    return () => void this.watchers.delete(watcher);
  }

  async close(): Promise<void> {
    clearTimeout(this.expiry);
    this.pages.keepOnly(() => false);
    await this.sessions.close();
  }

  private closeAt(time: number): void {
    const left = time - Date.now();
    if (left > 0) this.expiry = setTimeout(() => this.closeAt(time), Math.min(left, LONGEST_TIMER_MS));
    else void this.close();
  }
}
