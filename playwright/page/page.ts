/** What the extension does in a page, for a browser that has none. It runs before the page's first script. */
import { allMarkdown } from '../../core/markdown/state.ts';
import { isComponent, storesOf } from '../../core/queries/stores.ts';
import { present } from '../../core/values/encoded.ts';
import { parsePath, valueAt } from '../../core/values/path.ts';
import { createViewer } from '../../instrumentation/agent/dom/viewer.ts';
import { createHands } from '../../instrumentation/agent/replay/hands.ts';
import { FRAMEWORKS } from '../../instrumentation/frameworks/frameworks.ts';
import { provideReduxGlobals } from '../../instrumentation/frameworks/redux/globals.ts';
import { currentRecorder, globals, onRecorder } from '../../instrumentation/recorder/current.ts';
import { listen } from '../../instrumentation/recorder/unseen.ts';
import { arriveWithExtension } from '../../instrumentation/startup/arrive.ts';
import { startIfNobodyHas } from '../../instrumentation/startup/unasked.ts';
import { recordingOfLoad } from '../../instrumentation/stage/load-recording.ts';
import { prepareStage } from '../../instrumentation/stage/prepare.ts';
import { currentStage } from '../../instrumentation/stage/stage.ts';
import { PAGE_API, type PageApi } from '../page-api.ts';

const api: PageApi = {
  prepare: (script) => prepareStage(script, { disposable: true }),
  result: async ({ id, linger }) => (currentStage()?.id === id && (await currentStage()?.result(linger))) || null,
  end: () => currentStage()?.end(),
  async evidence(name) {
    const recorder = currentRecorder();
    return recorder ? { recording: await recordingOfLoad(recorder, name), briefing: allMarkdown(recorder.log) } : null;
  },
  state({ store, path }) {
    const recorder = currentRecorder();
    if (!recorder) return { known: [] };
    const { log, methods } = recorder;
    methods.sync({ after: log.seq, verify: true });
    const stores = storesOf(log);
    // As in a recording, the second living instance of a name is `Name#2`.
    const [, name = store, place = 1] = stores.has(store) ? [] : (/^(.*)#(\d+)$/.exec(store) ?? []);
    const instance = stores.get(name)?.filter(({ destroyedAt }) => destroyedAt === undefined)[Number(place) - 1];
    if (!instance) return { known: [...stores].filter(([, all]) => !all.every(isComponent)).map(([known]) => known) };
    const value = valueAt(instance.stateAt(), parsePath(path));
    return { value: value === undefined ? value : present(value) };
  },
};

if (/^https?:$/.test(location.protocol) && !globals()[Symbol.for(PAGE_API)]) {
  globals()[Symbol.for(PAGE_API)] = api;
  arriveWithExtension(FRAMEWORKS, { find: true });
  provideReduxGlobals();
  listen(window, 'load', startIfNobodyHas);
  const stage = currentStage();
  if (stage) onRecorder((recorder) => (stage.hands = createHands(createViewer(recorder))));
}
