import type { Path } from '../values/path.ts';

/** A place in a recorded store. */
export interface StatePlace {
  instance: string;
  path: Path;
}

/** The state behind an element of the page. */
export interface Behind {
  /** The app's component that renders it. */
  component: string;
  /** Whether the element itself is known to show `places`. If not, they are what its component reads or holds. */
  exact: boolean;
  places: StatePlace[];
}
