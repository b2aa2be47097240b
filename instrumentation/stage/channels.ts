/** Pairs the app's sockets with the recorded ones, and gives them their messages. */
import type { Cue } from '../../core/recording/tape.ts';
import { shortUrl } from '../observers/tape/addresses.ts';
import { nextTask } from '../recorder/waiting.ts';
import type { Situation } from './answers.ts';
import type { Plug } from './fake-sockets.ts';
import { withoutHost } from './renaming.ts';

export type SocketCue = Extract<Cue, { of: number }>;

interface Channel {
  url: string;
  plug?: Plug;
  /** What came before the app had connected. */
  missed: SocketCue[];
}

export interface Channels {
  plug(plug: Plug): void;
  isPlugged(of: number): boolean;
  /** Whether the app has sent this message. It counts once. */
  hasSent(cue: SocketCue & { data?: string }): boolean;
  pass(cue: SocketCue): void;
}

const pathOf = (url: string): string => withoutHost(url).replace(/\?.*/, '');

export function createChannels({ script, renaming, note }: Situation): Channels {
  const channels = script.tape.sockets.map((url): Channel => ({ url, missed: [] }));

  /** A fixed app may connect once where it did twice. */
  function plugFor(of: number): Plug | undefined {
    const { plug, url } = channels[of] as Channel;
    return plug ?? channels.findLast((other) => other.url === url && other.plug && !other.plug.isClosed())?.plug;
  }

  function deliver(plug: Plug, cue: SocketCue): void {
    if (cue.kind === 'open') plug.open();
    else if (cue.kind === 'close') plug.close(cue.code);
    else if (cue.kind === 'message' && cue.data !== undefined) plug.message(renaming.give(cue.data), cue.event, cue.id);
  }

  async function catchUp({ missed }: Channel, plug: Plug): Promise<void> {
    for (const cue of missed.splice(0)) {
      await nextTask();
      deliver(plug, cue);
    }
  }

  return {
    isPlugged: (of) => !!channels[of]?.plug,
    plug(plug) {
      const free = channels.filter((channel) => !channel.plug);
      const alike = (part: (url: string) => string): Channel | undefined =>
        free.find(({ url }) => renaming.pair(part(url), part(plug.url), 'id'));
      const channel = alike(withoutHost) ?? alike(pathOf);
      if (!channel) return note(`The socket ${shortUrl(plug.url)} is not in the recording, and stays unconnected.`);
      renaming.learn(renaming.pair(withoutHost(channel.url), withoutHost(plug.url), 'id') ?? []);
      channel.plug = plug;
      void catchUp(channel, plug);
    },
    hasSent({ of, data }) {
      const sent = plugFor(of)?.sent ?? [];
      const pairs = sent.map((text) => renaming.pair(data ?? '', text ?? ''));
      const at = Math.max(pairs.findIndex(Boolean), 0);
      renaming.learn(pairs[at] ?? []);
      return sent.splice(at, 1).length > 0;
    },
    pass(cue) {
      const channel = channels[cue.of] as Channel;
      const plug = cue.kind === 'message' ? plugFor(cue.of) : channel.plug;
      if (plug) deliver(plug, cue);
      else channel.missed.push(cue);
    },
  };
}
