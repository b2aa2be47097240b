/** A page that is loaded for a replay has a stage: its network, clock and storage are the recording's. */
import type { Step } from '../../core/recording/tape.ts';
import type { Performance } from '../../core/replay/script.ts';
import { globals } from '../recorder/current.ts';

const STAGE = 'stellar.stage';

/** A step that can be done now. Each `yield` ends a task. */
export interface Ready {
  moves: Generator<'frame' | 'pause' | undefined, void, void>;
  /** How the target was found, where that was not by its role and name. */
  note?: string;
}

export interface NotReady {
  /** It goes on from the step, as in `its target is gone`. Sanitized. */
  problem: string;
  /** A person's try would have come to nothing, and they would have gone on. */
  isDisabled?: boolean;
}

/** What does the steps. It comes with agent control, since most pages never need it. */
export interface Hands {
  /** With `insist`, the page has had its time, and a likeness will do for the target. */
  plan(step: Step, insist: boolean): Ready | NotReady;
  candidates(step: Step): string[];
}

export interface Stage {
  readonly id: string;
  hands?: Hands;
  /** Resolves once the last cue has been followed. */
  readonly played: Promise<void>;
  result(linger: boolean): Promise<Performance>;
  /** Ends the script where it stands. Time flows again, and requests are still kept from the back end. */
  end(): void;
  /** Once it has been played, gives a person's own tab its network and the time of day back. */
  release(): void;
}

export function currentStage(): Stage | undefined {
  return globals()[Symbol.for(STAGE)] as Stage | undefined;
}

export function setStage(stage: Stage): void {
  globals()[Symbol.for(STAGE)] = stage;
}
