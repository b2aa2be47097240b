import type { Thread } from '../../recorder/thread.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded, listen } from '../../recorder/unseen.ts';
import { begin, logged } from './begin.ts';

/** The browser goes back a few tasks after it was asked to, and not at all if there is no earlier entry. */
const TRAVERSAL_MS = 500;

/** Logs each change of the page's address that does not load a new document. */
export function watchNavigations(recorder: Recorder): void {
  const { wrap, notice, recognize, now } = recorder.causes;
  let address = location.href;
  let thread: Thread | undefined;
  let traversal: { askedIn: Thread | undefined; at: number } | undefined;

  function arrive(parent = now()): Thread | undefined {
    const { href, pathname, search, hash } = location;
    if (href !== address)
      thread = logged(begin(recorder, 'navigation', () => [recorder.sanitizer.url(pathname + search + hash)], parent));
    address = href;
    return thread;
  }

  /** What called `history.back()`, if that is what the browser is now doing. */
  function takeAsker(): Thread | undefined {
    const asker = traversal && performance.now() - traversal.at < TRAVERSAL_MS ? traversal.askedIn : undefined;
    traversal = undefined;
    return asker;
  }

  for (const name of ['pushState', 'replaceState']) {
    wrap(History.prototype, name, (call) => {
      call();
      guarded(arrive);
      thread = undefined;
    });
  }
  for (const name of ['back', 'forward', 'go']) {
    wrap(History.prototype, name, (call) => {
      traversal = { askedIn: now(), at: performance.now() };
      return call();
    });
  }
  // A new fragment fires both events, for one navigation.
  for (const type of ['popstate', 'hashchange']) recorder.onStop(listen(window, type, notice, { capture: true }));
  recognize(({ type }) => {
    if (type === 'hashchange') return arrive();
    if (type !== 'popstate') return undefined;
    thread = undefined;
    return arrive(now() ?? takeAsker());
  });
}
