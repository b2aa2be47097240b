export type Replacer = (this: unknown, key: string, value: unknown) => unknown;

/** The options of the Redux DevTools protocol that Stellar acts on. */
export interface ReduxConfig {
  name?: string;
  instanceId?: string | number;
  stateSanitizer?(state: unknown, index: number): unknown;
  actionSanitizer?(action: unknown, id: number): unknown;
  serialize?: boolean | { replacer?: Replacer };
  serializeState?: Replacer | { replacer?: Replacer };
  serializeAction?: Replacer | { replacer?: Replacer };
  getActionType?(action: unknown): unknown;
  predicate?(state: unknown, action: unknown): unknown;
  actionsDenylist?: string | string[];
  actionsAllowlist?: string | string[];
  actionsBlacklist?: string | string[];
  actionsWhitelist?: string | string[];
}

const ACTED_ON: (keyof ReduxConfig)[] = [
  'name',
  'instanceId',
  'stateSanitizer',
  'actionSanitizer',
  'serialize',
  'serializeState',
  'serializeAction',
  'getActionType',
  'predicate',
  'actionsDenylist',
  'actionsAllowlist',
  'actionsBlacklist',
  'actionsWhitelist',
];

/** These tune Redux DevTools' own monitor, as do all that begin with `should`, and mean nothing here. */
const FOR_THE_MONITOR = [
  ...['type', 'enabled', 'features', 'actionCreators', 'latency', 'maxAge', 'trace', 'traceLimit'],
  ...['deserialize', 'deserializeState', 'deserializeAction', 'pauseActionType', 'autoPause'],
  ...['hostname', 'port', 'realtime'],
];

const KNOWN = new Set([...ACTED_ON, ...FOR_THE_MONITOR]);
const isKnown = (option: string): boolean => KNOWN.has(option) || /^should[A-Z]/.test(option);

const warned = new Set<string>();

/** Says once, for each kind of thing, that it was ignored. */
export function warnOnce(kind: string, message: string): void {
  if (!warned.has(kind)) console.warn(`[Stellar] ${message}`);
  warned.add(kind);
}

export function readConfig(given: unknown): ReduxConfig {
  if (given == null) return {};
  const unknown = typeof given === 'object' ? Object.keys(given).filter((key) => !isKnown(key)) : [String(given)];
  if (unknown.length) warnOnce('option', `Ignoring an unknown Redux DevTools option: ${unknown.join(', ')}.`);
  const config: ReduxConfig = typeof given === 'object' ? { ...given } : {};
  return { ...config, name: typeof config.name === 'string' ? config.name : undefined };
}
