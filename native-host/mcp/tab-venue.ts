import type { Performance, StageCall, Venue } from '../../core/replay/script.ts';
import { STAGE_TOOL } from '../../core/replay/script.ts';
import type { JsonObject } from '../../core/values/encoded.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { askFrame } from './ask-frame.ts';
import { MAX_FILE_CHARS, readSent } from './kept-recordings.ts';

const LOADING_MS = 45_000;

const NOT_BACK =
  'The tab did not come back as a replay. Check that the dev server runs and that the code compiles, ' +
  'and that the page asks no "Leave site?". Then call again.';

async function ask(target: Target, call: StageCall): Promise<unknown> {
  const { text, isError } = await askFrame(target, {
    name: STAGE_TOOL,
    args: call as unknown as JsonObject,
    maxChars: MAX_FILE_CHARS,
  });
  if (isError) throw new Error(text);
  return JSON.parse(text);
}

function readPerformance(sent: unknown): Performance {
  const { recording, stop, skipped, notes, renamed } = Object(sent) as Performance;
  if (![skipped, notes, renamed, stop?.candidates ?? []].every(Array.isArray))
    throw new Error('The page gave an answer that Stellar cannot read. Reload the page.');
  const stopped = stop && {
    step: Number(stop.step),
    problem: String(stop.problem),
    candidates: stop.candidates.map(String),
  };
  return {
    recording: readSent(recording),
    stop: stopped,
    skipped: skipped.map(Number),
    notes: notes.map(String),
    renamed,
  };
}

/** A replay in a tab that the agent reaches. It is found again after each load by the script's id, since a bridged tab has no lasting one. */
export function tabVenue(reach: Reach, first: Target, signal?: AbortSignal): Venue {
  let target = first;
  let id = '';

  function nextChange(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const done = (): void => {
        clearTimeout(timer);
        unwatch();
        resolve();
      };
      const timer = setTimeout(done, ms);
      const unwatch = reach.watch({ change: done });
    });
  }

  function checkWanted(): void {
    if (signal?.aborted) throw new Error('The replay was cancelled.');
  }

  async function findStage(): Promise<void> {
    const mayBeIt = ({ origin, frameId, tab, via, page }: Target): boolean =>
      origin === first.origin &&
      frameId === 0 &&
      (tab === first.tab || via === 'bridge' || first.via === 'bridge') &&
      !!page?.tools.includes(STAGE_TOOL);
    for (const until = Date.now() + LOADING_MS; Date.now() < until; await nextChange(250)) {
      for (const candidate of reach.targets().filter(mayBeIt)) {
        if (await ask(candidate, { action: 'find', id }).catch(() => false)) return void (target = candidate);
      }
    }
    throw new Error(NOT_BACK);
  }

  return {
    async open(script) {
      checkWanted();
      id = script.id;
      await ask(target, { action: 'open', script });
      await findStage();
    },
    async result(linger) {
      for (;;) {
        checkWanted();
        const sent = await ask(target, { action: 'result', id, linger }).catch(async (error: unknown) => {
          // The app may have started Stellar anew, with a link of its own.
          const before = target;
          await nextChange(500);
          const now = reach.targets().find(({ tab, frameId }) => tab === before.tab && frameId === 0);
          if (!now?.page || now.page.load.id === before.page?.load.id) throw error;
          target = now;
          return null;
        });
        if (sent === false)
          throw new Error('The tab was reloaded during the replay, perhaps by the dev server. Call again.');
        if (sent) return readPerformance(sent);
      }
    },
    end: async () => void (await ask(target, { action: 'end', id })),
  };
}
