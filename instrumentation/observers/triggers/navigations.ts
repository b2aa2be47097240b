import type { Thread } from '../../recorder/thread.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded, listen } from '../../recorder/unseen.ts';
import { begin, logged } from './begin.ts';

/** Logs each change of the page's address that does not load a new document. */
export function watchNavigations(recorder: Recorder): void {
  const { wrap, notice, recognize } = recorder.causes;
  let address = location.href;
  let thread: Thread | undefined;

  const arrive = (): Thread | undefined => {
    const { href, pathname, search, hash } = location;
    if (href !== address)
      thread = logged(begin(recorder, 'navigation', () => [recorder.sanitizer.url(pathname + search + hash)]));
    address = href;
    return thread;
  };

  for (const name of ['pushState', 'replaceState']) {
    wrap(History.prototype, name, (call) => {
      call();
      guarded(arrive);
      thread = undefined;
    });
  }
  // A new fragment fires both events, for one navigation.
  for (const type of ['popstate', 'hashchange']) recorder.onStop(listen(window, type, notice, { capture: true }));
  recognize(({ type }) => {
    if (type === 'popstate') thread = undefined;
    return type === 'popstate' || type === 'hashchange' ? arrive() : undefined;
  });
}
