import { later } from '../../recorder/unseen.ts';

const BEAT_MS = 500;
/** Long enough for a page that has just loaded to get connected. */
const BEATS_TO_COME = 6;
/** Long enough for the worker, the host or the bridge to restart. */
const BEATS_TO_RETURN = 16;

export interface AgentListener {
  heard(): void;
  stop(): void;
}

/** Calls back when no agent has been heard for a while. It counts beats, not time: a paused page can hear nobody. */
export function listenForAgent(onSilence: (wasThere: boolean) => void): AgentListener {
  let left = BEATS_TO_COME;
  let wasThere = false;
  let stopped = false;

  function beat(): void {
    if (stopped) return;
    if (--left > 0) later(beat, BEAT_MS);
    else onSilence(wasThere);
  }

  later(beat, BEAT_MS);
  return {
    heard() {
      wasThere = true;
      left = BEATS_TO_RETURN;
    },
    stop: () => void (stopped = true),
  };
}
