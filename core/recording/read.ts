import { checkReplaySection } from './check-tape.ts';
import { checkRecording } from './check.ts';
import { decodeText } from './decode.ts';
import { findJson, FOREIGN } from './find-json.ts';
import { FORMAT_DESCRIPTION } from './format.ts';
import { FORMAT_VERSION, type Recording } from './recording.ts';

export const MAX_RECORDING_BYTES = 256 * 2 ** 20;

/** Throws if a file is too big to import. Call it with `File.size`, before reading the file. */
export function checkRecordingSize(bytes: number): void {
  if (bytes <= MAX_RECORDING_BYTES) return;
  const [size, most] = [bytes, MAX_RECORDING_BYTES].map((count) => Math.ceil(count / 2 ** 20));
  throw new Error(`This file is too large: ${size} MB, and the limit is ${most} MB. Record a shorter interaction.`);
}

/**
 * Opens a recording file of this version or of Stellar 0.4.1, as JSON or as "Copy for AI" Markdown.
 * Throws an error whose message names the cause and is fit to show.
 *
 * @example readRecording(new Uint8Array(await file.arrayBuffer()))
 */
export function readRecording(bytes: Uint8Array): Recording {
  checkRecordingSize(bytes.length);
  const json = findJson(decodeText(bytes));
  const { formatVersion: version } = json;
  if (typeof version === 'number' && version > FORMAT_VERSION) throw newer(version);
  if (!('recordedAt' in json) && !('storeContext' in json))
    throw new Error(`${FOREIGN}: it has no "recordedAt". Import a .recording.json file, or all of its Markdown.`);

  const ids = checkRecording(json);
  const file = json as unknown as Recording;
  const nodes = file.nodes.toSorted((a, b) => a.t - b.t);
  return {
    formatVersion: file.formatVersion ?? 1,
    name: file.name,
    recordedAt: new Date(file.recordedAt).toISOString(),
    duration: Math.max(file.duration, nodes.at(-1)?.t ?? 0),
    // The description speaks to agents with Stellar's voice, so a file does not get to write it.
    description: FORMAT_DESCRIPTION,
    ...(file.mode && { mode: file.mode }),
    ...(file.incomplete && { incomplete: file.incomplete }),
    storeContext: file.storeContext ?? {},
    nodes,
    // Stellar 0.4.1 drew every edge but a request's own from nearness in time.
    edges: file.edges.map((edge) => (version || edge.label === 'resolved' ? edge : { ...edge, inferred: true })),
    findings: (file.findings ?? []).map((finding) => ({
      ...finding,
      nodes: finding.nodes.filter((id) => ids.has(id)),
    })),
    ...(file.replay != null && { replay: checkReplaySection(file.replay) }),
  };
}

function newer(version: number): Error {
  return new Error(
    `This recording is from a newer Stellar: its formatVersion is ${version}, and this one reads up to ${FORMAT_VERSION}. Update Stellar.`,
  );
}
