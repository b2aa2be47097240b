/** The other ways out of a page: forms, links, windows and beacons. The driver opens each recorded load itself. */
import { shortUrl } from '../observers/tape/addresses.ts';
import { listen } from '../recorder/unseen.ts';
import { wrapper } from '../recorder/wrap.ts';

export interface Grounds {
  isPlaying(): boolean;
  /** No request may reach a back end. */
  isSealed(): boolean;
  note(text: string): void;
}

/** Gives a function to call before each step, so that a router's own listener has had its say first. */
function fenceNavigations({ isPlaying, isSealed, note }: Grounds): () => void {
  if (!globalThis.navigation) return () => undefined;
  const intercepted = new WeakSet<object>();
  wrapper(() => undefined)(NavigateEvent.prototype, 'intercept', (call, _, event) => (intercepted.add(event), call()));

  function judge(event: NavigateEvent): void {
    const { destination, formData } = event;
    if (destination.sameDocument || intercepted.has(event)) return;
    const isForeign = !/^\//.test(shortUrl(destination.url)) && event.downloadRequest === null;
    if (!isPlaying() && !(isSealed() && (formData || isForeign))) return;
    event.preventDefault();
    if (formData || isForeign)
      note(
        `The app tried to ${formData ? 'post a form to' : 'go to'} ${shortUrl(destination.url)}, which a replay does not follow.`,
      );
  }

  let stop = listen(navigation, 'navigate', judge);
  return () => {
    stop();
    stop = listen(navigation, 'navigate', judge);
  };
}

export function raiseFences(grounds: Grounds): () => void {
  const { isPlaying, isSealed, note } = grounds;
  const wrap = wrapper(() => undefined);
  const noWindow = (): null => (note('The app opened another window, which a replay does not follow.'), null);
  wrap(window, 'open', (call) => (isPlaying() ? noWindow() : call()));
  wrap(Navigator.prototype, 'sendBeacon', (call) => isSealed() || call());
  for (const type of ['click', 'submit']) {
    listen(window, type, (event) => {
      const leaves = (at: EventTarget): boolean =>
        at instanceof Element &&
        at.matches(`${type === 'click' ? 'a[href]' : 'form'}[target]:not([target=""], [target=_self], [target=_top])`);
      if (!isPlaying() || event.defaultPrevented || !event.composedPath().some(leaves)) return;
      event.preventDefault();
      noWindow();
    });
  }
  return fenceNavigations(grounds);
}
