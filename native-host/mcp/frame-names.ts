import type { SharedFrame } from '../../core/protocol/hub.ts';
import type { Target } from '../hub/reach.ts';

/** What an agent passes as `tab` to mean exactly this frame. */
export function idOf({ tab, frameId }: Pick<SharedFrame, 'tab' | 'frameId'>): string {
  return frameId ? `${tab}.${frameId}` : tab;
}

/** JSON text that cannot leave its line, or open a code span or a tag. */
export function unableToBreakOut(json: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json.replace(/[`<\u0085\u2028\u2029]/g, escape);
}

/** A page's own words, in quotes that they cannot leave. */
export function quote(text: string, maxLength = 80): string {
  const shown = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
  return unableToBreakOut(JSON.stringify(shown));
}

/** The origin that the browser vouches for, with the page's path only where the page names that same origin. */
export function addressOf({ origin, page }: SharedFrame): string {
  const url = URL.parse(page?.url ?? '', origin);
  const rest = url?.origin === origin ? url.pathname + url.search + url.hash : '';
  return origin + rest.slice(0, 120).replaceAll('`', '%60');
}

export function headingOf(target: Target): string {
  const title = target.page?.title ? ` ${quote(target.page.title)}` : '';
  const way = target.via === 'bridge' ? ' (over the bridge)' : '';
  return `${target.frameId ? 'Frame' : 'Tab'} ${idOf(target)}: ${addressOf(target)}${title}${way}`;
}

/** The first few of many, on one line. */
export function listOf(targets: Target[], most = 8): string {
  const shown = targets.slice(0, most).map((target) => `${idOf(target)} ${addressOf(target)}`);
  return [...shown, ...(targets.length > most ? [`${targets.length - most} more`] : [])].join(', ');
}
