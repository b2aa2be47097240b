import type { Instance } from '../../../core/log/instance.ts';
import type { Log } from '../../../core/log/log.ts';
import { recordingMarkdown } from '../../../core/markdown/recording.ts';
import { allMarkdown, httpMarkdown, storeMarkdown } from '../../../core/markdown/state.ts';
import type { StatePlace } from '../../../core/protocol/behind.ts';
import { describeStores, LAZY_CAVEAT } from '../../../core/queries/describe.ts';
import { httpEvents } from '../../../core/queries/requests.ts';
import { historyOf, modeOf, savedState, storeEntry } from '../../../core/queries/snapshots.ts';
import { pickInstance, storesOf } from '../../../core/queries/stores.ts';
import { type Reason, why, whyPlaces } from '../../../core/queries/why.ts';
import { preview } from '../../../core/queries/text.ts';
import { showChange } from '../../../core/queries/wording.ts';
import { buildRecording } from '../../../core/recording/build.ts';
import { type Recording, recordingFileName } from '../../../core/recording/recording.ts';
import { spansOf } from '../../../core/recording/spans.ts';
import { asJson } from '../../../core/values/json.ts';
import { formatPath, parsePath, type Path, valueAt } from '../../../core/values/path.ts';
import { stateBehind } from '../../recorder/framework.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { download, snapshotWriter } from './files.ts';
import type { ExplainedPlace, InstanceQuery, ShownReason, StellarDevtools } from './stellar-devtools.ts';

const MAX_PLACES = 30;

/** Puts the console API on `window` until the recorder stops. */
export function installConsoleApi({ log, methods, sanitizer, onStop }: Recorder): void {
  const write = snapshotWriter();
  /** Kept, since the backlog soon lets go of a long recording's events. */
  let stopped: { upTo: number; recording: Recording } | undefined;

  /** The log, rid of secrets that were learned late. With `verify`, it has what the app mutated in place too. */
  function current(verify = true): Log {
    methods.sync({ after: log.seq, verify });
    return log;
  }

  function about<T>(name: string, query: InstanceQuery | undefined, answer: (instance: Instance) => T): T | null {
    const instance = pickInstance(current(), name, query?.instance);
    return instance ? asJson(answer(instance)) : null;
  }

  const show = (reason: Reason): ShownReason => ({
    ...reason,
    changes: reason.changes.map(showChange),
    ...modeOf(log),
  });

  /** For a computed, those are the changes to the state that it reads. */
  function reasonsFor(instance: Instance, path: Path): Reason[] {
    const isState = valueAt(instance.stateAt(), path.slice(0, 1)) !== undefined;
    const reads = !isState && methods.reads({ instance: instance.id, computed: String(path[0]) });
    return reads ? whyPlaces(log, reads) : why(log, instance, path);
  }

  function explain({ instance: id, path }: StatePlace): ExplainedPlace[] {
    const instance = log.instances.get(id);
    if (!instance) return [];
    const value = preview(valueAt(instance.stateAt(), path), 200);
    return [
      {
        store: instance.store.name,
        instance: id,
        path: formatPath(path),
        value,
        why: why(log, instance, path).map(show),
      },
    ];
  }

  function latestRecording(): Recording | undefined {
    const span = spansOf(current(false)).pop();
    return span && span.upTo !== stopped?.upTo ? buildRecording([span]) : stopped?.recording;
  }

  function stop(): Recording | null {
    if (!current().recording) return null;
    methods.record({ action: 'stop' });
    stopped = { recording: latestRecording() as Recording, upTo: log.seq };
    return stopped.recording;
  }

  const api: StellarDevtools = {
    describe: () => ({
      version: '2.0',
      stores: describeStores(log),
      api: Object.keys(api),
      recordingActive: !!log.recording,
      caveat: LAZY_CAVEAT,
      ...modeOf(log),
    }),
    snapshot: ((name?: string, query?: InstanceQuery) =>
      name
        ? about(name, query, (instance) => storeEntry(log, storesOf(log).get(name) as Instance[], instance))
        : asJson(savedState(current()).stores)) as StellarDevtools['snapshot'],
    history: (name, n, query) => about(name, query, (instance) => historyOf(log, instance, n ?? 10)),
    diff: (name, query) =>
      about(name, query, (instance) => {
        const [from, to] = historyOf(log, instance, 2);
        return from && to ? { from, to, changes: instance.changesAt(to.index).map(showChange), ...modeOf(log) } : null;
      }),
    why: (name, path, query) =>
      about(name, query, (instance) => reasonsFor(instance, parsePath(String(path ?? ''))).map(show)),
    behind(element) {
      const behind = element instanceof Element ? stateBehind(element) : undefined;
      if (!behind) return null;
      current();
      return asJson({
        ...behind,
        component: sanitizer.text(behind.component),
        places: behind.places.slice(0, MAX_PLACES).flatMap(explain),
      });
    },
    http: () => asJson(httpEvents(current(false))),
    record: {
      start(name, options) {
        // What was mutated before the start is no part of the recording.
        current();
        methods.record({ action: 'start', name, replay: options?.replay === true });
      },
      stop,
      stopAndDownload() {
        const recording = stop();
        if (recording) download(recordingFileName(recording), recording);
        return recording;
      },
    },
    formatForAI: {
      store: (name, query) => about(name, query, (instance) => storeMarkdown(log, instance)),
      all: () => allMarkdown(current()),
      http: () => httpMarkdown(current(false)),
      recording(given) {
        const recording = given ?? latestRecording();
        return recording ? recordingMarkdown(recording) : null;
      },
    },
    save: () => write(savedState(current())),
  };

  window.__stellarDevtools = api;
  onStop(() => delete window.__stellarDevtools);
}
