/** To edit the code reloads the page, and with no panel open its recordings go with it. So this process keeps the agent's. */
import { isLoopbackOrigin } from '../../core/protocol/origin.ts';
import { readRecording } from '../../core/recording/read.ts';
import type { Recording } from '../../core/recording/recording.ts';
import { FILE_TOOL } from '../../core/replay/script.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { askFrame } from './ask-frame.ts';

const MAX_KEPT = 10;
/** Less than what one message from the browser can carry. */
export const MAX_FILE_CHARS = 30e6;

interface Kept {
  origin: string;
  recording: Recording;
}

const shelves = new WeakMap<Reach, Kept[]>();

export function keep(reach: Reach, origin: string, recording: Recording): void {
  const others = (shelves.get(reach) ?? []).filter((kept) => kept.recording.name !== recording.name);
  const all = [{ origin, recording }, ...others].slice(0, MAX_KEPT);
  shelves.set(reach, all);
}

/** Newest first. One of an origin that is no longer shared is left out. */
export function keptRecordings(reach: Reach): Recording[] {
  const isShared = ({ origin }: Kept): boolean =>
    isLoopbackOrigin(origin) || reach.targets().some((target) => target.origin === origin);
  return (shelves.get(reach) ?? []).filter(isShared).map(({ recording }) => recording);
}

/** What a page sends is read as a file is, since it is trusted no more. */
export const readSent = (recording: unknown): Recording =>
  readRecording(new TextEncoder().encode(JSON.stringify(recording)));

/** The page's or its panel's recording of that name, else a kept one. With no name, the page's latest. */
export async function findRecording(reach: Reach, target: Target, name: string | undefined): Promise<Recording> {
  const { text, isError } = await askFrame(target, {
    name: FILE_TOOL,
    args: name === undefined ? {} : { name },
    maxChars: MAX_FILE_CHARS,
  });
  const kept = keptRecordings(reach);
  if (isError) {
    const found = kept.find((one) => one.name === name);
    if (found) return found;
    throw new Error(
      kept.length
        ? `${text} From earlier loads: ${kept.map((one) => JSON.stringify(one.name.slice(0, 80))).join(', ')}.`
        : text,
    );
  }
  const sent = JSON.parse(text) as { recording: unknown; isSaved: boolean };
  const recording = readSent(sent.recording);
  // The person may delete what the panel has saved, and it then stays deleted.
  if (!sent.isSaved) keep(reach, target.origin, recording);
  return recording;
}
