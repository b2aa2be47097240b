import type { Cause, LogEvent, Mode, StoreInfo, StateEvent, TriggerKind, Unstamped } from '../../core/log/events.ts';
import type { Log } from '../../core/log/log.ts';
import type { StatePlace } from '../../core/protocol/behind.ts';
import type { ExtensionMethods, PageListener, PageMethods, PageStatus } from '../../core/protocol/page.ts';
import type { Ask, Handlers, Peer, PeerMessage } from '../../core/protocol/peer.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import type { Encoded } from '../../core/values/encoded.ts';
import type { Tracer } from './tracer.ts';

/** What an app adds to automatic redaction. */
export interface RedactionOptions {
  /** A string matches any spelling of a key that ends in it. A RegExp is tested on the key as written. */
  keys?: readonly (string | RegExp)[];
  /** Text that matches is redacted wherever it stands. */
  patterns?: readonly RegExp[];
  /** Keys, parameters, stores and actions, each exactly as written, whose values are never redacted automatically. */
  keep?: readonly string[];
}

/** The one way from an app's values to anything that leaves the app. No method throws. */
export interface Sanitizer {
  /**
   * Any value, by key names, forms and known secrets. A placeholder when only structure is recorded.
   * `owner` is the action that carries it, whose name may say that it is a secret.
   */
  value(raw: unknown, owner?: string): Encoded;
  /**
   * The same, with the value as it is now. `done` gets it: for a large one only when the page is idle or the log is read.
   * Beyond `enough` characters of JSON it may be cut short. Gives roughly what it will weigh. An older library has none.
   */
  valueLater?(raw: unknown, order: { owner?: string; enough?: number; done(value: Encoded): void }): number;
  /** Leaves work that completes the next event until the page is idle or the log is read. An older library has none. */
  whenIdle?(work: () => void): void;
  /** A label, message or other free text. Empty when only structure is recorded. */
  text(raw: string, maxLength?: number): string;
  /** Source code, by forms and known secrets alone: a name before a value says nothing there. */
  code(raw: string): string;
  /** A URL or route. Without its query and fragment when only structure is recorded. */
  url(raw: string): string;
  isSecretKey(name: string): boolean;
  /**
   * Redacts this string from now on. With a `field` it is only what that field holds now: hidden at any length, and
   * not remembered. The field's earlier values are hidden while `isEcho` says that the running code descends from the typing.
   */
  learn(secret: string, field?: object, isEcho?: () => boolean): void;
  /** A token that is equal for equal text during this load. */
  hash(text: string): string;
}

export interface StoreSource extends StoreInfo {
  /** The store's own sanitizing rules. Asked for after each `read`. */
  sanitize?: unknown;
  read(): unknown;
  /** Replaces the whole state. Without it, the store has no time travel. */
  write?(state: unknown): void;
  /** In place of `write`, for a store that keeps its own past: goes to the state of an event, or to the present. */
  jump?(seq: number | 'present' | undefined): void;
  computeds?(): Record<string, unknown>;
  /** The state that one of `computeds` reads. Nothing for another name. */
  reads?(computed: string): StatePlace[] | undefined;
  /** The app's own store object. It tells that a found store and a declared one are the same. */
  identity?: object;
  /** For a store whose name has to be looked up in the source. If it gives none, `name` stays. */
  naming?: Promise<string | undefined>;
}

export interface StoreWatch {
  readonly instance: string;
  /**
   * Logs what differs since the last call, if anything. `origin` is asked only when something does.
   * `deep` also looks inside values whose reference is the same.
   */
  changed(origin?: () => Pick<StateEvent, 'by' | 'site' | 'note' | 'call'>, deep?: boolean): void;
  /** Logs whatever its adapter has not reported, a mutation in place included. */
  verify(): void;
  destroy(): void;
}

export interface TriggerDetails {
  payload?: unknown;
  cause?: Cause;
  /** The name by which the payload is judged, where that is not an action's own label. */
  owner?: string;
  /** A payload whose JSON would be longer than this is left out. */
  limit?: number;
  /** Marks a library's bookkeeping. */
  routine?: boolean;
}

/** What features and store adapters build on. There is at most one in a frame. */
export interface Recorder {
  readonly log: Log;
  readonly sanitizer: Sanitizer;
  readonly causes: Tracer;
  /** The methods that agents may reach too: all but `follow`, `peek` and `restore`. */
  readonly methods: Pick<PageMethods, 'sync' | 'record' | 'computeds' | 'reads'> & Handlers<Pick<PageMethods, 'tool'>>;
  /** Numbers, times and logs an event whose text is already sanitized. Gives its `seq`. */
  emit(event: Unstamped): number;
  /** Sanitizes and logs a trigger. Gives it as the cause of what follows. */
  trigger(kind: TriggerKind, label: string, details?: TriggerDetails): Cause;
  watchStore(source: StoreSource): StoreWatch;
  /** The stores being watched, by instance. */
  readonly stores: ReadonlyMap<string, { source: StoreSource; watch: StoreWatch }>;
  status(): PageStatus;
  /** Installs a feature, unless one of its kind is on. */
  use(feature: Feature): void;
  /** Makes this page answer a tool itself. */
  addTool(name: string, answer: (call: ToolCall) => ToolReply | Promise<ToolReply>): void;
  /** Tells listeners that the page's tools, resources or prompts changed. */
  revise(): void;
  /** Speaks to one more listener until the peer is closed, answering only `handlers`: by default, `methods`. */
  connect(
    send: (message: PeerMessage) => void,
    handlers?: Handlers<PageMethods>,
  ): Peer<PageListener & ExtensionMethods>;
  /** Fails where there is no extension. An older release's recorder lacks it. */
  readonly askExtension?: Ask<ExtensionMethods>;
  /** Makes the extension wait a moment for events that are about to be logged. An older release's recorder lacks it. */
  holdReaders?(until: Promise<unknown>): void;
  /** Whether no store is waiting for its name, with its changes held back. An older release's recorder lacks it. */
  hasAllNames?(): boolean;
  /** Calls back after each event. Gives the function that ends that. */
  onEvent(listener: (event: LogEvent) => void): () => void;
  /** Calls back when the recorder stops. */
  onStop(undo: () => void): void;
}

/** An optional part of Stellar, as given to `startStellar` or `provideStellar`. */
export interface Feature<Kind extends string = string> {
  readonly kind: Kind;
  /** What the app allows by it, listed beside `kind` in the page's status. */
  readonly grants?: readonly string[];
  /** Its part in deciding what is recorded. */
  readonly mode?: Mode;
  readonly redaction?: RedactionOptions;
  readonly install?: (recorder: Recorder) => void;
}
