import { join } from 'node:path';
import { toChunks } from '../../core/protocol/chunks.ts';
import { HUB_PROTOCOL, type BrowserMethods, type FrameListener } from '../../core/protocol/hub.ts';
import { createPeer } from '../../core/protocol/peer.ts';
import { writeWhole } from '../system/home.ts';
import { startHub } from './hub.ts';
import { pack, readMessages } from '../system/wire.ts';

/** Where a host that failed says why, since the browser shows its output to nobody. */
export function crashLog(home: string): string {
  return join(home, 'host.log');
}

/** The native host: joins the browser that started this process to every agent. */
export function serveBrowser(home: string): void {
  process.on('uncaughtExceptionMonitor', (error) => {
    writeWhole(crashLog(home), `${new Date().toISOString()} ${error.stack}\n`);
  });
  process.stdin.on('close', () => process.exit());
  process.stdout.on('error', () => process.exit());

  const browser = createPeer<BrowserMethods, FrameListener>(
    (message) => toChunks(message).forEach((json) => process.stdout.write(pack(json))),
    { frames: (frames) => hub.frames(frames), announce: (announcement) => hub.announce(announcement) },
  );
  const tellAgents = (count: number): void =>
    browser.tell('agents', { count, protocol: HUB_PROTOCOL, readsDetections: true });
  const hub = startHub({
    home,
    kind: 'browser',
    tool: (call) => browser.ask('tool', call),
    onPresence: ({ agents }) => tellAgents(agents),
  });
  readMessages(process.stdin, browser.receive);
  tellAgents(0);
}
