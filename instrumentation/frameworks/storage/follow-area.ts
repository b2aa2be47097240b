import { takeStack } from '../../observers/origin/take-stack.ts';
import { attachFound } from '../../observers/stores/attach-found.ts';
import type { AttachedStore } from '../../observers/stores/attached-store.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { beneathZone, guarded, listen } from '../../recorder/unseen.ts';
import { logMade, type Making } from '../found/late-store.ts';
import { contentsOf } from './contents.ts';

type AreaName = 'localStorage' | 'sessionStorage';

/** A call stack is dear, and a thousand rows may each read a setting. */
const MAX_STACKS_AT_ONCE = 4;

/** Nothing in a frame that may not store anything. */
function open(name: AreaName): Storage | undefined {
  try {
    return window[name];
  } catch {
    return undefined;
  }
}

/** Calls back whenever the app evaluates `localStorage`. */
function onMention(recorder: Recorder, name: AreaName, callback: () => void): void {
  const original = Object.getOwnPropertyDescriptor(window, name);
  if (!original?.get || !original.configurable) return;
  let listening = true;
  function get(): unknown {
    if (listening) guarded(callback);
    return original?.get?.call(window);
  }
  Object.defineProperty(window, name, { ...original, get });
  recorder.onStop(() => {
    listening = false;
    if (Object.getOwnPropertyDescriptor(window, name)?.get === get) Object.defineProperty(window, name, original);
  });
}

/** One making for writes that may be any of these mentions'. */
function oneOf(mentions: Making[]): Making {
  const [first = { thread: undefined }] = mentions;
  if (mentions.some(({ thread }) => thread?.origin !== first.thread?.origin)) return { thread: undefined };
  return mentions.every(({ stack }) => stack === first.stack) ? first : { thread: first.thread };
}

/**
 * Records one storage area, from when it first holds something.
 *
 * `localStorage.theme = 'dark'` calls nothing that could be wrapped, and a proxy in the area's place would not pass
 * for it in a `StorageEvent`. So a mention of the area that no method call follows makes Stellar look for itself.
 */
export function followArea(recorder: Recorder, name: AreaName): void {
  const area = open(name);
  if (!area) return;
  const { causes } = recorder;
  const contents = contentsOf(area);
  let shown = contents.state;
  let store: AttachedStore | undefined;
  let attached = false;
  let logging = false;
  /** The mentions in this run of code that no method call has followed. Absent between runs. */
  let mentions: Making[] | undefined;
  let stacks = 0;

  function attach(): void {
    attached = true;
    logging = true;
    store = attachFound(recorder, { name, identity: area, read });
    logging = false;
  }

  /** A reader gets the truth, also of a write through a reference that the app has kept. */
  function read(): unknown {
    if (!logging) {
      lookForAssignments();
      contents.refresh();
      shown = contents.state;
    }
    return shown;
  }

  function log(making: Making): void {
    if (!attached) causes.within(making.thread, attach);
    shown = contents.state;
    logging = true;
    if (store) logMade(recorder, store, making);
    logging = false;
  }

  function lookForAssignments(): void {
    if (mentions?.length && contents.refresh()) log(oneOf(mentions.splice(0)));
  }

  function beginRun(): Making[] {
    // What was written before this run is not its doing.
    if (contents.refresh()) log({ thread: undefined });
    stacks = 0;
    beneathZone(window, 'queueMicrotask').call(window, () => {
      guarded(lookForAssignments);
      mentions = undefined;
    });
    return [];
  }

  onMention(recorder, name, () => {
    mentions ??= beginRun();
    mentions.push({ thread: causes.now(), stack: stacks++ < MAX_STACKS_AT_ONCE ? takeStack() : undefined });
  });

  for (const method of ['getItem', 'key'])
    causes.wrap(Storage.prototype, method, (call, _, self) => {
      if (self === area) mentions?.pop();
      return call();
    });

  for (const method of ['setItem', 'removeItem', 'clear'])
    causes.wrap(Storage.prototype, method, (call, [key], self) => {
      if (self !== area) return call();
      mentions?.pop();
      guarded(lookForAssignments);
      const result = call();
      guarded(() => {
        const changed = contents.refresh(typeof key === 'string' && method !== 'clear' ? key : undefined);
        if (changed) log({ thread: causes.now(), stack: takeStack() });
      });
      return result;
    });

  recorder.onStop(
    listen<StorageEvent>(
      window,
      'storage',
      ({ storageArea, key }) => {
        if (storageArea === area && contents.refresh(key ?? undefined)) log({ thread: causes.now() });
      },
      { capture: true },
    ),
  );

  if (contents.refresh()) {
    shown = contents.state;
    attach();
  }
}
