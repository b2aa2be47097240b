import type { LogEvent, Mode } from '../../core/log/events.ts';
import { storesOf } from '../../core/queries/stores.ts';
import { Log } from '../../core/log/log.ts';
import { type ExtensionMethods, PROTOCOL } from '../../core/protocol/page.ts';
import type { Ask } from '../../core/protocol/peer.ts';
import { encode } from '../values/capture/encoder.ts';
import { cut } from '../values/capture/limits.ts';
import { watchHandling } from '../observers/stores/handling.ts';
import { createNumbering } from '../observers/stores/numbering.ts';
import { createPendingNames } from '../observers/stores/pending-names.ts';
import { watchStore } from '../observers/stores/watch-store.ts';
import { createCauses } from '../causes/causes.ts';
import { doubtReleasedWork } from '../causes/released.ts';
import { installConsoleApi } from '../outlets/console/console-api.ts';
import { linkToExtension } from '../outlets/extension/extension-link.ts';
import { createListeners } from '../outlets/listeners.ts';
import { untracked } from '../recorder/framework.ts';
import type { Feature, Recorder, StoreSource, StoreWatch } from '../recorder/recorder.ts';
import { createReadying } from '../values/readying.ts';
import { createPolicy } from '../values/secrets/policy.ts';
import { createSanitizer, rootRule } from '../values/sanitizer.ts';
import { logTrigger } from '../observers/triggers/log-trigger.ts';
import { watchTriggers } from '../observers/triggers/watch-triggers.ts';
import { guarded, holdTimers } from '../recorder/unseen.ts';
import { beginReplayTake } from '../observers/tape/replay-take.ts';

const MAX_LISTED_STORES = 500;

const random = (): string => crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) as string;

/** The strictest that any feature asks for. */
function modeOf(features: readonly Feature[]): Mode {
  return (
    (['structure', 'unsanitized'] as const).find((mode) => features.some((feature) => feature.mode === mode)) ??
    'sanitized'
  );
}

/** Starts recording this frame. The extension hears of it on `reveal`. */
export function createRecorder(features: readonly Feature[]): { recorder: Recorder; reveal(): void; stop(): void } {
  holdTimers();
  const origin = performance.now();
  const log = new Log({ id: random(), startedAt: Date.now(), mode: modeOf(features) });
  const policy = createPolicy(log.load.mode, random() + random(), {
    keys: features.flatMap(({ redaction }) => redaction?.keys ?? []),
    patterns: features.flatMap(({ redaction }) => redaction?.patterns ?? []),
    keep: features.flatMap(({ redaction }) => redaction?.keep ?? []),
  });
  const readying = createReadying(log, policy);
  const sanitizer = createSanitizer(policy, readying);
  const causes = createCauses();
  const doubt = doubtReleasedWork(causes.timers);
  const listeners = createListeners(() => recorder.status());
  const stores = new Map<string, { source: StoreSource; watch: StoreWatch }>();
  const tools = new Map<string, Parameters<Recorder['addTool']>[1]>();
  const observers = new Set<(event: LogEvent) => void>();
  const kinds = new Set<string>();
  const undos = [() => causes.stop(), () => stores.forEach(({ watch }) => watch.destroy()), listeners.close];
  const names = createPendingNames();
  const registry = { stores, names, later: readying, nextNumber: createNumbering() };
  let linked: (ask: Ask<ExtensionMethods>) => void;
  const extension = new Promise<Ask<ExtensionMethods>>((resolve) => (linked = resolve));
  let revision = 0;
  let endTake: (() => void) | undefined;

  const recorder: Recorder = {
    log,
    sanitizer,
    causes,
    stores,
    methods: {
      sync({ after, verify }) {
        if (verify) for (const { watch } of stores.values()) watch.verify();
        listeners.refresh();
        readying.ready();
        return log.since(after);
      },
      record({ action, name, resumed, replay }) {
        if ((action === 'start') === !!log.recording) return false;
        name = log.recording?.name ?? cut(policy.redact(String(name || 'recording')), 200);
        endTake?.();
        endTake = replay && action === 'start' ? beginReplayTake(recorder) : undefined;
        recorder.emit({ type: 'recording', action, name, resumed: resumed || undefined, replay: endTake && true });
        recorder.revise();
        return true;
      },
      computeds({ instance }) {
        const source = stores.get(instance)?.source;
        return untracked(() => encode(source?.computeds?.() ?? {}, rootRule(policy, Object(source?.sanitize)), policy));
      },
      reads: ({ instance, computed }) => untracked(() => stores.get(instance)?.source.reads?.(computed)) ?? null,
      tool: (call) =>
        tools.get(call.name)?.(call) ?? { text: `This page does not answer ${call.name}.`, isError: true },
    },
    emit(unstamped) {
      const event = Object.assign(unstamped, {
        seq: log.seq + 1,
        t: Math.round((performance.now() - origin) * 10) / 10,
      });
      doubt(event);
      log.append(event);
      readying.keepUp();
      if (event.type === 'store' || event.type === 'trigger') listeners.refresh();
      for (const observer of observers) guarded(() => observer(event));
      return event.seq;
    },
    trigger: (kind, label, details) => ({ seq: logTrigger(recorder, sanitizer, { kind, label, ...details }) }),
    watchStore: (source) => watchStore(recorder, policy, source, registry),
    status: () => ({
      protocol: PROTOCOL,
      load: log.load,
      url: sanitizer.url(location.href),
      loadedUrl: sanitizer.url(performance.getEntriesByType('navigation')[0]?.name ?? location.href),
      title: sanitizer.text(document.title, 200),
      stores: [...storesOf(log).keys()].slice(0, MAX_LISTED_STORES),
      features: [...kinds],
      tools: [...tools.keys()],
      revision,
    }),
    use({ kind, grants = [], install }) {
      if (kinds.has(kind)) return;
      for (const name of [kind, ...grants]) kinds.add(name);
      guarded(() => install?.(recorder));
      listeners.refresh();
    },
    addTool(name, answer) {
      tools.set(name, answer);
      recorder.revise();
    },
    revise() {
      revision++;
      listeners.refresh();
    },
    connect: (send, handlers = recorder.methods) => listeners.connect(send, handlers),
    askExtension: (method, params) => extension.then((ask) => ask(method, params)),
    hasAllNames: names.isSettled,
    holdReaders: (until) =>
      names.await(
        until.then(() => undefined),
        () => {},
      ),
    onEvent(observer) {
      observers.add(observer);
      return () => observers.delete(observer);
    },
    onStop: (undo) => undos.push(undo),
  };

  for (const install of [watchTriggers, watchHandling, installConsoleApi]) guarded(() => install(recorder));
  for (const feature of features) recorder.use(feature);

  return {
    recorder,
    reveal: () => guarded(() => linked(linkToExtension(recorder, policy, readying, names))),
    stop() {
      for (const undo of undos.splice(0).reverse()) guarded(undo);
    },
  };
}
