import type { Detection } from './detection.ts';

/** Why a page shows no state, and the one thing to do about it. */
export interface Diagnosis {
  cause: Detection['verdict'] | 'switch-off' | 'no-framework';
  /** What was detected, as one sentence without its full stop. */
  seen: string;
  step: string;
}

/** Where a page has several frameworks, the one nearest to showing its state is spoken of. */
const NEAREST_FIRST: Detection['verdict'][] = ['supported', 'app-decides', 'unknown-version', 'production'];

const TURN_ON = 'Turn on "Find stores" for this origin in the Stellar tab of DevTools, then reload the page.';

function withNoFramework(findsStores: boolean): Diagnosis {
  if (!findsStores) return { cause: 'switch-off', seen: 'Stellar is not looking for stores here', step: TURN_ON };
  return {
    cause: 'no-framework',
    seen: 'No Angular, React or Vue was detected on this page',
    step: 'If the app uses one, reload the page. Any other store is added with startStellar() and connectStore().',
  };
}

/** @example whyNothingShows([{ name: 'React', verdict: 'production' }], true).seen // 'This is a production build of React' */
export function whyNothingShows(detections: readonly Detection[], findsStores: boolean): Diagnosis {
  const [found] = NEAREST_FIRST.flatMap((verdict) => detections.filter((one) => one.verdict === verdict));
  if (!found) return withNoFramework(findsStores);
  const cause = found.verdict;
  const framework = found.version ? `${found.name} ${found.version}` : found.name;
  switch (cause) {
    case 'supported':
      if (!findsStores)
        return { cause: 'switch-off', seen: `${framework} was detected, but "Find stores" is off`, step: TURN_ON };
      return {
        cause,
        seen: `${framework} was detected, but no store yet`,
        step: 'Open a part of the app that has state, or reload it if "Find stores" was off when it loaded.',
      };
    case 'app-decides':
      return {
        cause,
        seen: `This ${framework} app imports Stellar, and so decides what is recorded`,
        step: 'Pass withStoreDiscovery() to its provideStellar() or startStellar(), to see the stores that it does not declare.',
      };
    case 'unknown-version':
      return {
        cause,
        seen: `Stellar does not know ${framework}, and leaves it alone`,
        step: 'Add its stores yourself, with startStellar() and connectStore().',
      };
    case 'production':
      return {
        cause,
        seen: `This is a production build of ${framework}, which Stellar leaves alone`,
        step: "Open the app's development build.",
      };
  }
}
