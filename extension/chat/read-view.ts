import { messageOf } from '../../core/protocol/peer.ts';
import type { View } from '../../core/protocol/view.ts';
import { readRecording } from '../../core/recording/read.ts';
import { isObject, type Json } from '../../core/values/encoded.ts';

/** A view may come from a page, or from a chat that a newer Stellar took part in, so it is checked as a file is. */
export function readView(untrusted: unknown): View | undefined {
  if (!isObject(untrusted)) return undefined;
  const { kind, recording, html, data = null, text } = untrusted;
  if (kind === 'page' && typeof html === 'string') return { kind, html, data: data as Json };
  if (kind === 'notice') return { kind, text: String(text) };
  if (kind !== 'timeline') return { kind: 'notice', text: 'This view cannot be read. Update Stellar, then ask again.' };
  try {
    return { kind, recording: readRecording(new TextEncoder().encode(JSON.stringify(recording))) };
  } catch (error) {
    return { kind: 'notice', text: messageOf(error) };
  }
}
