import { LONG_LOG } from '../../core/log/log.ts';
import type { Tape } from '../../core/recording/tape.ts';
import type { Performance } from '../../core/replay/script.ts';
import { currentReel } from '../observers/tape/reel.ts';
import { currentRecorder, onRecorder } from '../recorder/current.ts';
import { holdTimers, listen } from '../recorder/unseen.ts';
import { wrapper } from '../recorder/wrap.ts';
import { borrowStorage } from './borrowed-storage.ts';
import { holdClock } from './clock.ts';
import { fakeFetch, type Line } from './fake-fetch.ts';
import { fakeSockets } from './fake-sockets.ts';
import { fakeXhr } from './fake-xhr.ts';
import { raiseFences } from './fences.ts';
import { takeNote } from './handover.ts';
import { recordingOfLoad } from './load-recording.ts';
import { createPace } from './pace.ts';
import { Player } from './player.ts';
import { setStage, type Stage } from './stage.ts';

const MAX_NOTES = 30;

function answerDialogs(next: () => Tape['dialogs'][number] | undefined, isPlaying: () => boolean): void {
  const wrap = wrapper(() => undefined);
  wrap(window, 'alert', (call) => (isPlaying() ? undefined : call()));
  wrap(window, 'confirm', (call) => (isPlaying() ? next() === true : call()));
  wrap(window, 'prompt', (call) =>
    isPlaying() ? ([next()].find((answer) => typeof answer === 'string') ?? null) : call(),
  );
}

/** Begins the replay that this load was asked for, if any. It must come before every other wrapper, so as to lie beneath them. */
export function raiseStage(): void {
  const handed = takeNote();
  if (!handed) return;
  const { id, isLive, startsAt, borrowed } = handed.note;
  let phase: 'playing' | 'over' | 'released' = 'playing';
  let isCancelled = false;
  let hasPlayed = false;
  let player: Player | undefined;
  let dialogs: Tape['dialogs'] = [];
  const notes = new Set<string>();
  const note = (text: string): void => void (notes.size < MAX_NOTES && notes.add(text));
  const isPlaying = (): boolean => phase === 'playing';
  const isSealed = (): boolean => !isLive && phase !== 'released';

  holdTimers();
  if (borrowed) borrowStorage(borrowed);
  const clock = holdClock(startsAt);
  const pace = createPace(clock, () => isCancelled);
  const beforeStep = raiseFences({ isPlaying, isSealed, note });
  const ready = handed.script.then((script) => {
    dialogs = [...script.tape.dialogs];
    Object.assign(currentReel() ?? {}, { isPlayed: true, isWanted: isLive });
    return (player = new Player({
      script,
      clock,
      pace,
      note,
      beforeStep,
      hands: () => stage.hands,
      isCancelled: () => isCancelled,
    }));
  });
  const withPlayer = (work: (player: Player) => void): void => (player ? work(player) : void ready.then(work));

  const line: Line = {
    isHeld: () => isPlaying() || isSealed(),
    take: (call) => withPlayer(({ answers }) => answers.take(call)),
  };
  fakeXhr(line, note);
  fakeFetch(line);
  fakeSockets({ isHeld: isSealed, plug: (plug) => withPlayer(({ channels }) => channels.plug(plug)) });
  answerDialogs(() => dialogs.shift(), isPlaying);
  onRecorder(({ log }) => (log.limits = LONG_LOG));

  const played = ready.then((one) => one.play()).finally(() => (hasPlayed = true));

  async function result(linger: boolean): Promise<Performance> {
    await played;
    const { stop, skipped, answers, renaming } = player as Player;
    if (linger && isPlaying()) await player?.linger();
    const recorder = currentRecorder();
    if (!recorder)
      throw new Error(
        'Stellar did not start in the replayed page. Check that it is a development build of the same app.',
      );
    const recording = await recordingOfLoad(recorder, 'replay', answers.refused);
    return {
      recording,
      stop,
      skipped,
      renamed: renaming.learned,
      notes: [...notes].map((text) => recorder.sanitizer.text(text, 400)),
    };
  }

  const stage: Stage = {
    id,
    played,
    result,
    end() {
      if (!isPlaying()) return;
      [isCancelled, phase] = [true, 'over'];
      clock.flow();
      Object.assign(currentReel() ?? {}, { isPlayed: false });
    },
    release() {
      if (!hasPlayed) return;
      stage.end();
      if (!borrowed) return;
      phase = 'released';
      clock.catchUp();
    },
  };
  setStage(stage);

  const takeOver = ({ isTrusted }: Event): unknown => isTrusted && stage.release();
  for (const type of ['pointerdown', 'keydown']) listen(window, type, takeOver, { capture: true });
}
