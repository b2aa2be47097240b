/** What a driver and the page say to each other in a replay. */
import type { Recording } from '../recording/recording.ts';
import type { Tape } from '../recording/tape.ts';

export const NETWORKS = ['recorded', 'live'] as const;
export type Network = (typeof NETWORKS)[number];

/** The page's tool for a driver that reaches it through an agent's links. It is not offered to the agent. */
export const STAGE_TOOL = 'stellar_stage';
/** Gives a recording as its file would have it, with whether a panel has saved it. It is not offered to the agent either. */
export const FILE_TOOL = 'stellar_recording_file';

/** One load to replay. */
export interface Script {
  id: string;
  tape: Omit<Tape, 'outcome'>;
  network: Network;
  /** It follows another load, whose storage it goes on with. */
  continues: boolean;
  /** Recorded words, and what stands for each in this replay: ids that the app has made anew, and given secrets. */
  renamed: [string, string][];
}

export type StageCall =
  | { action: 'open'; script: Script }
  | { action: 'find' | 'end'; id: string }
  | { action: 'result'; id: string; linger: boolean };

/** What came of one load. */
export interface Performance {
  recording: Recording;
  /** The step that could not be done, which ended the replay. */
  stop?: { step: number; problem: string; candidates: string[] };
  /** The steps whose target the app had disabled. */
  skipped: number[];
  notes: string[];
  /** The ids that the app has made anew. */
  renamed: [string, string][];
}

/** Where a replay takes place: a page of Playwright's, or a tab. */
export interface Venue {
  /** Loads the script's address, with the replay under way from the first script on. */
  open(script: Script): Promise<void>;
  /** Waits for the script to end. With `linger`, the app first gets time for whatever it has left to do. */
  result(linger: boolean): Promise<Performance>;
  /** Lets the page go on by itself. */
  end(): Promise<void>;
}
