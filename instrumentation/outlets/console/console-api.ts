import type { Instance } from '../../../core/log/instance.ts';
import type { Log } from '../../../core/log/log.ts';
import { recordingMarkdown } from '../../../core/markdown/recording.ts';
import { allMarkdown, httpMarkdown, storeMarkdown } from '../../../core/markdown/state.ts';
import { describeStores, LAZY_CAVEAT } from '../../../core/queries/describe.ts';
import { httpEvents } from '../../../core/queries/requests.ts';
import { historyOf, modeOf, savedState, storeEntry } from '../../../core/queries/snapshots.ts';
import { pickInstance, storesOf } from '../../../core/queries/stores.ts';
import { why } from '../../../core/queries/why.ts';
import { showChange } from '../../../core/queries/wording.ts';
import { buildRecording } from '../../../core/recording/build.ts';
import { type Recording, recordingFileName } from '../../../core/recording/recording.ts';
import { spansOf } from '../../../core/recording/spans.ts';
import { asJson } from '../../../core/values/json.ts';
import { parsePath } from '../../../core/values/path.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { download, snapshotWriter } from './files.ts';
import type { InstanceQuery, StellarDevtools } from './stellar-devtools.ts';

/** Puts the console API on `window` until the recorder stops. */
export function installConsoleApi({ log, methods, onStop }: Recorder): void {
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
      about(name, query, (instance) =>
        why(log, instance, parsePath(String(path ?? ''))).map((reason) => ({
          ...reason,
          changes: reason.changes.map(showChange),
          ...modeOf(log),
        })),
      ),
    http: () => asJson(httpEvents(current(false))),
    record: {
      start(name) {
        // What was mutated before the start is no part of the recording.
        current();
        methods.record({ action: 'start', name });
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
