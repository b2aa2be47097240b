import type { Behind } from '../../core/protocol/behind.ts';
import type { Detection } from '../../core/protocol/detection.ts';
import { globals } from './current.ts';
import type { Recorder } from './recorder.ts';
import { guarded } from './unseen.ts';

/** All that Stellar knows of one library. It imports nothing of that library, since the extension has none. */
export interface Framework {
  readonly name: string;
  /** Sets the hooks that notice the library. It runs once, on every page, and so must be cheap. */
  watch?(lookout: Lookout): void;
  /** Carries causes through the library. It runs for each recorder, which undoes it when it stops. */
  trace?(recorder: Recorder): void;
  /** Attaches the app's stores, those there are and those to come. It runs for each recorder that may find stores. */
  find?(recorder: Recorder): void;
  /** The state behind an element, if this library rendered it. */
  behind?(element: Element): Behind | undefined;
  /** Runs `read` so that the library takes nothing in it for a dependency of the app's running code. */
  untracked?<T>(read: () => T): T;
}

/** How a framework tells Stellar what it has noticed. */
export interface Lookout {
  /** With the extension alone, a `supported` framework has a recorder by the time this returns. */
  detected(detection: Detection): void;
  /** The app has rendered. One that starts Stellar itself has done so by now, so what was found may be shown. */
  rendered(): void;
}

/** The frameworks of all copies of Stellar in this frame, by name. The copy that comes first supplies each. */
export function enlistedFrameworks(): Map<string, Framework> {
  return (globals()[Symbol.for('stellar.frameworks')] ??= new Map()) as Map<string, Framework>;
}

/** Reads the app's values without joining any library's dependency tracking. */
export function untracked<T>(read: () => T): T {
  let shielded = read;
  for (const framework of enlistedFrameworks().values()) {
    if (framework.untracked) shielded = framework.untracked.bind(framework, shielded) as () => T;
  }
  return shielded();
}

/** The state behind an element. Where frameworks are nested, an exact answer goes before a component's. */
export function stateBehind(element: Element): Behind | undefined {
  const answers = [...enlistedFrameworks().values()].flatMap(
    (framework) => guarded(() => untracked(() => framework.behind?.(element))) ?? [],
  );
  return answers.find(({ exact }) => exact) ?? answers[0];
}
