import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import { oneLine, preview } from '../../core/queries/text.ts';
import { DATA_NOTICE, MODE_NOTICE } from '../../core/queries/wording.ts';
import type { Recording } from '../../core/recording/recording.ts';
import { driveReplay, liveWarning, type ReplayResult, ReplayStopped } from '../../core/replay/drive.ts';
import { type Network, STAGE_TOOL } from '../../core/replay/script.ts';
import { sectionOf } from '../../core/replay/section.ts';
import { fit, takeLines } from '../../core/tools/budget.ts';
import { differenceLines } from '../../core/tools/comparison-text.ts';
import { NO_CONTROL } from '../../core/tools/read/query.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { findRecording, keep } from './kept-recordings.ts';
import { tabVenue } from './tab-venue.ts';

const AFTERWARDS =
  "The tab shows the replay's end, on a copy of its storage. Reload it to go on with the person's own.";

function resultLines(
  recorded: Recording,
  { recording, findings, differences, notes }: ReplayResult,
  room: number,
): string[] {
  const gone = differences.filter((one) => one.kind === 'finding' && one.change === 'went').length;
  const list = (title: string, lines: string[]): string[] =>
    lines.length
      ? [
          title,
          ...takeLines(
            lines.map((line) => `- ${oneLine(line, 600)}`),
            room / 5,
          ),
        ]
      : [];
  const found = list(
    findings.length === 1 ? 'Its finding:' : 'Its findings:',
    findings.map(({ kind, message }) => `${kind}: ${message}`),
  );
  const rest = [...list('Notes:', notes), AFTERWARDS];
  return [
    `Replayed ${preview(recorded.name)}, kept as ${preview(recording.name)}. Findings: ${findings.length} now, ${gone} gone.`,
    ...found,
    ...differenceLines(differences, room - [...found, ...rest].join('\n').length - 250),
    ...rest,
  ];
}

/** The top frame that is to replay. Of several tabs, one of the recording's own origin goes first. */
function venueFrame(candidates: Target[], recording: Recording): Target {
  const tops = candidates.filter(({ frameId, page }) => frameId === 0 && page);
  const frame = tops.find(({ origin }) => origin === sectionOf(recording).loads[0]?.origin) ?? tops[0];
  if (!frame) throw new Error('A replay needs the app in the top frame of a tab. Open it in a tab of its own.');
  if (frame.page?.tools.includes(STAGE_TOOL)) return frame;
  throw new Error(
    frame.page?.tools.includes('stellar_act')
      ? 'This page runs an older Stellar, which cannot replay. Update the library.'
      : NO_CONTROL,
  );
}

/** Answers `stellar_replay`. `target` holds the recording, and `candidates` are the frames that the call may mean. */
export async function answerReplay(
  reach: Reach,
  target: Target,
  candidates: Target[],
  { args, maxChars }: ToolCall,
  signal?: AbortSignal,
): Promise<ToolReply> {
  const recording = await findRecording(reach, target, args['name'] as string);
  sectionOf(recording);
  const network = args['network'] as Network | undefined;
  const frame = venueFrame(candidates, recording);
  const opening = [
    network === 'live' && liveWarning(recording),
    MODE_NOTICE[recording.mode ?? 'sanitized'],
    DATA_NOTICE,
  ].filter(Boolean);
  const reply = (lines: string[]): string => fit([...opening, ...lines].join('\n'), maxChars);
  try {
    const result = await driveReplay(tabVenue(reach, frame, signal), recording, { network });
    keep(reach, frame.origin, result.recording);
    return { text: reply(resultLines(recording, result, maxChars - opening.join('\n').length)) };
  } catch (error) {
    if (error instanceof ReplayStopped) keep(reach, frame.origin, error.recording);
    return { text: reply([(error as Error).message]), isError: true };
  }
}
