/**
 * What a person's hand does, as a generator. Each `yield` ends a task, since the browser gives each real
 * event its own, and frameworks count on that to render in between. `yield 'frame'` waits for a paint too,
 * and `yield 'pause'` for a moment.
 */
export type Steps = Generator<'frame' | 'pause' | undefined, void, void>;

/** An act that has passed its checks. */
export interface Plan {
  /** The element that it is done to, which may be a field inside the target. */
  element?: Element;
  /** What is typed, picked or pressed. Raw. */
  detail?: string;
  steps: Steps;
  /** How far a drag goes, in pixels. */
  way?: [x: number, y: number];
  /** For the file picker that the steps open. */
  files?: File[];
  /** Asked once the app has settled: what did not come out as asked, if anything. */
  shortfall?(): string | undefined;
}

/** An act cannot be done to this element. The message goes on from the element's line: "is disabled." */
export class Unfit extends Error {
  readonly element: Element;
  /** The element that is in the way. */
  readonly obstacle?: Element;

  constructor(element: Element, problem: string, obstacle?: Element) {
    super(problem);
    this.element = element;
    this.obstacle = obstacle;
  }
}

export const BUBBLING = { bubbles: true, composed: true };
export const CANCELABLE = { bubbles: true, composed: true, cancelable: true };
