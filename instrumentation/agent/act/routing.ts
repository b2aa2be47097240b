import type { LogEvent } from '../../../core/log/events.ts';

/** How long a router has to load the code behind a link. */
const LOADING_MS = 2_000;
/** How long after that the new view has to ask for its data. */
const SETTLING_MS = 500;

/**
 * A dynamic import carries no cause, so outside Angular's router a lazy route and its requests are not
 * known to follow from the click on its link. An agent still needs to wait for them, but they are never
 * claimed as its doing.
 */
export interface Routing {
  hearClick(event: Event): void;
  /** Takes each event that is not known to be the act's. Says whether it is a request of the new view. */
  adopts(event: LogEvent): boolean;
  isLoading(): boolean;
}

export function watchRouting(): Routing {
  let link: { click: Event; from: string; at: number } | undefined;
  let arrivedAt = -Infinity;
  return {
    hearClick(click) {
      const anchor = (click.composedPath() as HTMLAnchorElement[]).find(({ localName }) => localName === 'a');
      const leadsOn = anchor?.origin === location.origin && anchor.pathname !== location.pathname;
      if (leadsOn && !click.isTrusted && anchor.getAttribute('href')?.[0] !== '#')
        link = { click, from: location.href, at: performance.now() };
    },
    adopts(event) {
      if (!link?.click.defaultPrevented || event.cause?.seq) return false;
      if (event.type === 'trigger' && event.kind === 'navigation') arrivedAt = event.t;
      return event.type === 'request' && event.t - arrivedAt < SETTLING_MS;
    },
    isLoading: () =>
      !!link?.click.defaultPrevented && location.href === link.from && performance.now() - link.at < LOADING_MS,
  };
}
