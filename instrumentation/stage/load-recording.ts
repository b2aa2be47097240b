import { urlParts } from '../../core/queries/operations.ts';
import { buildRecording } from '../../core/recording/build.ts';
import type { Recording } from '../../core/recording/recording.ts';
import { REPLAY_VERSION } from '../../core/recording/tape.ts';
import { cutTape } from '../observers/tape/cut-tape.ts';
import { currentReel } from '../observers/tape/reel.ts';
import { currentRecorder } from '../recorder/current.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { deadline, pause } from '../recorder/waiting.ts';
import type { Asked } from './matching.ts';

const NAMING_MS = 15_000;

/** A found store's changes are logged only once its name has been read from the source, which a replay could outrun. */
export async function storesNamed(): Promise<void> {
  const isWaiting = (): boolean => currentRecorder()?.hasAllNames?.() === false;
  const limit = isWaiting() && deadline(NAMING_MS);
  while (limit && !limit.hasPassed && isWaiting()) await pause(10);
}

/** All that has happened since the page loaded. The failure of a request that was `refused` is no finding: it is not the app's. */
export async function recordingOfLoad(recorder: Recorder, name: string, refused: Asked[] = []): Promise<Recording> {
  const { log, methods, sanitizer } = recorder;
  await storesNamed();
  methods.sync({ after: log.seq, verify: true });
  const reel = log.load.mode === 'structure' ? undefined : currentReel();
  const tape = reel && cutTape(recorder, reel);
  const end = log.events.at(-1)?.t ?? 0;
  const recording = buildRecording([
    { log, name, after: 0, upTo: log.seq, start: 0, end, running: false, continued: false },
  ]);
  if (!tape) return recording;

  const unanswered = refused.map(({ method, url }) => `${method} ${urlParts(sanitizer.url(url)).path} `);
  const isOfTheApp = tape.outcome.findings.map(
    ({ kind, about }) => kind !== 'unhandled-failure' || !unanswered.some((one) => `${about} `.startsWith(one)),
  );
  tape.outcome.findings = tape.outcome.findings.filter((_, i) => isOfTheApp[i]);
  return {
    ...recording,
    findings: recording.findings.filter((_, i) => isOfTheApp[i] !== false),
    replay: { version: REPLAY_VERSION, loads: [tape] },
  };
}
