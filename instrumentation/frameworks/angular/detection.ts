import type { Detection } from '../../../core/protocol/detection.ts';
import type { Lookout } from '../../recorder/framework.ts';
import { later, listen } from '../../recorder/unseen.ts';
import { onAssigned } from '../found/on-assigned.ts';
import { isComponentClass } from './internals/classes.ts';
import { type DebugApi, debugApi, joinProfilers, listenToInjectors } from './internals/injectors.ts';

const NEWEST = 22;
/** A production build tells nobody that it has started, so the page is looked at this long after its load. */
const LOOKS_MS = [0, 500, 2_000, 6_000];
/** By then an app that starts Stellar itself has done so, even if an initializer keeps it from rendering. */
const NEVER_RENDERS_MS = 10_000;

/** Angular writes it on a root component's element, just before it makes that component. */
const versionOnPage = (): string | undefined =>
  document.querySelector('[ng-version]')?.getAttribute('ng-version') ?? undefined;

export function detectAngular(lookout: Lookout): void {
  let hooked = false;
  const report = (verdict: Detection['verdict'], version?: string): void =>
    lookout.detected({ name: 'Angular', version, verdict });

  function awaitFirstComponent(): void {
    const stop = listenToInjectors({
      making(token) {
        if (!isComponentClass(token)) return;
        stop();
        const version = versionOnPage();
        report(parseInt(version ?? '') > NEWEST ? 'unknown-version' : 'supported', version);
        lookout.rendered();
      },
    });
    later(() => lookout.rendered(), NEVER_RENDERS_MS);
  }

  function lookAtPage(): void {
    const version = !hooked && versionOnPage();
    if (version) report(debugApi()?.getInjector ? 'unknown-version' : 'production', version);
  }

  // A development build sets this as it loads. Its app may send requests long before it starts Angular.
  onAssigned(globalThis, 'ngDevMode', (mode) => mode && report('supported'));
  // Only a development build publishes this, from Angular 20 on, and before it makes the app's injector.
  onAssigned<DebugApi>(globalThis, 'ng', (ng) =>
    onAssigned(Object(ng) as object, 'enableProfiling', () => {
      hooked = joinProfilers(ng);
      if (!hooked) return;
      awaitFirstComponent();
      report('supported');
    }),
  );
  listen(window, 'load', () => LOOKS_MS.forEach((ms) => later(lookAtPage, ms)), { once: true });
}
