/** The options of the Redux DevTools protocol that Stellar acts on. */
export interface ReduxConfig {
  name?: string;
  stateSanitizer?(state: unknown, index: number): unknown;
  actionSanitizer?(action: unknown, id: number): unknown;
  predicate?(state: unknown, action: unknown): unknown;
  actionsDenylist?: string | string[];
  actionsAllowlist?: string | string[];
  actionsBlacklist?: string | string[];
  actionsWhitelist?: string | string[];
}

const ACTED_ON = /^(name|(state|action)Sanitizer|predicate|actions(Deny|Allow|Black|White)list)$/;
/** These tune Redux DevTools' own monitor, and mean nothing here. */
const FOR_THE_MONITOR =
  /^(instanceId|type|actionCreators|latency|maxAge|trace(Limit)?|(de)?serialize(State|Action)?|pauseActionType|autoPause|should[A-Z]\w+|features|getActionType|hostname|port|realtime|enabled)$/;

const warned = new Set<string>();

/** Says once, for each kind of thing, that it was ignored. */
export function warnOnce(kind: string, message: string): void {
  if (!warned.has(kind)) console.warn(`[Stellar] ${message}`);
  warned.add(kind);
}

export function readConfig(given: unknown): ReduxConfig {
  if (given == null) return {};
  const unknown =
    typeof given === 'object'
      ? Object.keys(given).filter((key) => !ACTED_ON.test(key) && !FOR_THE_MONITOR.test(key))
      : [String(given)];
  if (unknown.length) warnOnce('option', `Ignoring an unknown Redux DevTools option: ${unknown.join(', ')}.`);
  const config: ReduxConfig = typeof given === 'object' ? { ...given } : {};
  return { ...config, name: typeof config.name === 'string' ? config.name : undefined };
}
