import type { ToolCall } from '../../core/protocol/tool-call.ts';
import type { Target } from '../hub/reach.ts';
import { addressOf, idOf, listOf, quote } from './frame-names.ts';

/** The most recently used tab first, and in each tab the top frame first. */
export function inOrderOfUse(targets: Target[]): Target[] {
  const usedAt = new Map<string, number>();
  for (const target of targets) usedAt.set(target.tab, Math.max(usedAt.get(target.tab) ?? 0, target.usedAt));
  const recency = ({ tab }: Target): number => usedAt.get(tab) ?? 0;
  return targets.toSorted((a, b) => recency(b) - recency(a) || a.tab.localeCompare(b.tab) || a.frameId - b.frameId);
}

/** The frames that `tab` means: a tab's id, a frame's id, or a part of one tab's URL or title. */
export function framesNamed(targets: Target[], tab: string): Target[] {
  const wanted = tab.trim().toLowerCase();
  const byId = targets.filter((target) => [target.tab, `${target.tab}.${target.frameId}`].includes(wanted));
  if (byId.length) return byId;
  const byText = targets.filter((target) =>
    `${addressOf(target)} ${target.page?.title}`.toLowerCase().includes(wanted),
  );
  const tabs = new Set(byText.map((target) => target.tab)).size;
  if (tabs === 1) return byText;
  throw new Error(
    tabs
      ? `${quote(tab)} fits ${tabs} tabs. Pass an id: ${listOf(byText)}.`
      : `No tab ${quote(tab)}. Open: ${listOf(targets)}.`,
  );
}

/** Of the first candidate's tab, the frame that can best answer the call. */
export function chooseFrame(candidates: Target[], { name, args }: ToolCall): Target {
  const frames = candidates.filter(({ tab }) => tab === candidates[0]?.tab);
  const store = name === 'stellar_recording' || name === 'stellar_replay' ? undefined : args['name'];
  return (
    frames.find(({ page }) => typeof store === 'string' && page?.stores.includes(store)) ??
    frames.find(({ page }) => page?.tools.includes(name)) ??
    frames.find(({ page }) => page?.stores.length) ??
    frames.find(({ page }) => page) ??
    (frames[0] as Target)
  );
}

/** The line that says which page answered and what else there is, as long as `room` allows. */
export function provenance(chosen: Target, all: Target[], room: number): string {
  const others = all.filter((target) => target !== chosen);
  const from = `From tab ${idOf(chosen)}`;
  const full = `${from} ${addressOf(chosen)}`;
  const wordings = others.length
    ? [`${full}. Also open, by "tab": ${listOf(others, 5)}`, `${full}. ${others.length} more in stellar_describe`, from]
    : [full, from];
  return `\n[${wordings.find((wording) => wording.length + 3 <= room) ?? from}]`;
}
