/** Moves the page within its own origin. A page cannot know which others the person has allowed. */
import type { Plan, Steps } from './steps.ts';

function* go(move: () => void): Steps {
  yield;
  move();
}

export function planNavigate(address: string): Plan {
  const url = URL.parse(address.trim(), location.href);
  if (url?.origin !== location.origin || url.protocol !== location.protocol)
    throw new Error(`"navigate" stays on ${location.origin}: give a path, such as /cart. The person can open others.`);
  return { detail: url.pathname + url.search + url.hash, steps: go(() => location.assign(url)) };
}

export function planReload(): Plan {
  return { steps: go(() => location.reload()) };
}

export function planBack(): Plan {
  // This is false where the earlier page is of another origin.
  if (!globalThis.navigation?.canGoBack)
    throw new Error(`There is no earlier page on ${location.origin} to go back to.`);
  return { steps: go(() => history.back()) };
}
