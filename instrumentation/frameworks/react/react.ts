import type { Detection } from '../../../core/protocol/detection.ts';
import type { Framework } from '../../recorder/framework.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { later } from '../../recorder/unseen.ts';
import { behindElement, type Finders } from './behind.ts';
import { listenToReact, type Renderer } from './devtools-hook.ts';
import { type Interceptors, interceptHooks, interceptors } from './dispatcher.ts';
import type { Fiber, FiberRoot } from './fiber.ts';
import { findComponents } from './find-components.ts';
import { findZustand } from './find-zustand.ts';
import { followProviders, type ProviderFollower } from './providers.ts';
import { type RenderTracer, traceRenders } from './renders.ts';
import { traceScheduler } from './scheduler.ts';
import { noticeCreations } from './zustand-creations.ts';

const SUPPORTED = /^1[89]\./;
/** An app that starts Stellar has rendered by then. */
const FIRST_RENDER_MS = 2_000;

const supported: Renderer[] = [];
let anyRenderer = false;
/** What the running recorder has in React. */
let providers: ProviderFollower | undefined;
let renders: RenderTracer | undefined;
let finders: Finders | undefined;

function detectionOf({ bundleType, version, reconcilerVersion = version }: Renderer): Detection {
  const found = { name: 'React', version: reconcilerVersion };
  if (bundleType !== 1) return { ...found, verdict: 'production' };
  return { ...found, verdict: SUPPORTED.test(reconcilerVersion ?? '') ? 'supported' : 'unknown-version' };
}

function intercept(recorder: Recorder, added: Interceptors): void {
  Object.assign(interceptors, added);
  supported.forEach(interceptHooks);
  recorder.onStop(() => Object.keys(added).forEach((name) => Reflect.deleteProperty(interceptors, name)));
}

/** Only a development build's fibers know their owners, and a page may have a production build beside it. */
const isFollowed = (root: FiberRoot): boolean => supported.length > 0 && '_debugOwner' in root.current;

function visit(fiber: Fiber, asker: Thread | undefined): void {
  providers?.visit(fiber);
  finders?.components.visit(fiber, asker);
}

/** React looks for its hook once, as it loads. Its roots leave a mark on the document. */
function warnIfLate(): void {
  if (anyRenderer || !Object.keys(document).some((key) => key.startsWith('_reactListening'))) return;
  console.warn(
    "[Stellar] React loaded before Stellar, so its state cannot be found. Make `import 'stellar-devtools'` the first import of your entry file.",
  );
}

export const react: Framework = {
  name: 'React',
  watch(lookout) {
    const stopNoticing = noticeCreations();
    let rendered = false;
    listenToReact({
      injected(renderer) {
        const detection = detectionOf(renderer);
        anyRenderer = true;
        if (detection.verdict === 'supported') supported.push(renderer);
        // A widget's own production copy of React says nothing about the app's.
        else if (supported.length) return;
        lookout.detected(detection);
        if (finders) supported.forEach(interceptHooks);
      },
      scheduled: (root) => void (isFollowed(root) && renders?.meet(root)),
      flushed: () => renders?.flushed(),
      committed(root) {
        if (isFollowed(root)) renders?.committed(root, visit, () => finders?.components.committed());
        if (rendered) return;
        rendered = true;
        if (!supported.length) stopNoticing();
        lookout.rendered();
      },
      unmounted(fiber) {
        if (!supported.length || !('_debugOwner' in fiber)) return;
        renders?.unmounted(fiber);
        providers?.unmounted(fiber);
        finders?.components.unmounted(fiber);
      },
    });
  },
  trace(recorder) {
    traceScheduler(recorder, () => !supported.length);
    providers = followProviders(recorder);
    renders = traceRenders(recorder);
    recorder.onStop(() => (providers = renders = undefined));
  },
  find(recorder) {
    finders = { recorder, components: findComponents(recorder), zustand: findZustand(recorder) };
    intercept(recorder, { ...finders.components.interceptors, ...finders.zustand.interceptors });
    recorder.onStop(() => (finders = undefined));
    later(warnIfLate, FIRST_RENDER_MS);
  },
  behind: (element) => finders && behindElement(element, finders),
};
