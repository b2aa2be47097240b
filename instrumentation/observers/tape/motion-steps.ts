/** Hovers, scrolls and moves through the history. */
import type { Target } from '../../../core/recording/tape.ts';
import { controlOf, type HitPath } from '../../controls/label.ts';
import { onRecorder } from '../../recorder/current.ts';
import { listen } from '../../recorder/unseen.ts';
import { describeTarget } from './describe-target.ts';
import { addStep, dropCue, type Reel } from './reel.ts';
import type { StepRules } from './step-rules.ts';

export function motionRules(reel: Reel, onStop: (undo: () => void) => void): StepRules {
  const panes = new WeakMap<Element, Target>();
  let under: HitPath | undefined;

  /** The pointer passes over things all day. Only a hover that does something is worth a cue. */
  function tapeHover(): void {
    const control = under && controlOf(under);
    under = undefined;
    if (control?.isConnected && !reel.isPlayed) addStep(reel, { action: 'hover', target: describeTarget(control) });
  }
  const hearTriggers = onRecorder((recorder) =>
    recorder.onEvent((event) => event.type === 'trigger' && event.kind === 'hover' && !event.cause?.seq && tapeHover()),
  );
  onStop(hearTriggers);

  return {
    pointerover(_event, path) {
      under = path;
      if (path.some((element) => element.hasAttribute('aria-haspopup'))) tapeHover();
    },
    scroll(_event, [pane]) {
      const target = pane && (panes.get(pane) ?? { ...describeTarget(pane), name: '', near: undefined });
      if (pane && target) panes.set(pane, target);
      const last = reel.cues.at(-1);
      if (last?.kind === 'step' && last.action === 'scroll' && last.target === target) dropCue(reel, last);
      const [x, y] = pane ? [pane.scrollLeft, pane.scrollTop] : [scrollX, scrollY];
      addStep(reel, { action: 'scroll', target, to: [Math.round(x), Math.round(y)] });
    },
  };
}

/** The browser's own buttons and address bar, where they stay in this document. */
export function tapeHistory(reel: Reel, onStop: (undo: () => void) => void): void {
  if (!globalThis.navigation) return;
  const undo = listen<NavigateEvent>(
    navigation,
    'navigate',
    ({ userInitiated, navigationType, destination, sourceElement }) => {
      if (!userInitiated || sourceElement || !destination.sameDocument || reel.isPlayed) return;
      if (navigationType === 'traverse')
        addStep(reel, { action: 'go', by: destination.index - (navigation.currentEntry?.index ?? 0) });
      else addStep(reel, { action: 'visit', hash: new URL(destination.url).hash });
    },
  );
  onStop(undo);
}
