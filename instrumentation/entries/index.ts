import { FRAMEWORKS } from '../frameworks/frameworks.ts';
import type { Feature } from '../recorder/recorder.ts';
import { arriveWithApp } from '../startup/arrive.ts';
import * as start from '../startup/start.ts';

export type { StoreDiscoveryOptions } from '../recorder/discovery.ts';
export type { Finding, Recording, RecordingEdge, RecordingNode } from '../../core/recording/recording.ts';
export type { StoreOptions } from '../observers/stores/attach-store.ts';
export { type ConnectableStore, type ConnectOptions, connectStore } from '../observers/stores/connect-store.ts';
export { type AgentControlOptions, withAgentControl } from '../agent/with-agent-control.ts';
export { type StellarBridgeOptions, withStellarBridge } from '../outlets/bridge/with-stellar-bridge.ts';
export type { StellarDevtools } from '../outlets/console/stellar-devtools.ts';
export {
  withNgrxSignalStoreTools,
  withoutSanitization,
  withRedaction,
  withStructureOnly,
} from '../startup/features.ts';
export { type HttpTrafficOptions, withHttpTrafficMonitoring } from '../observers/http/with-http-traffic-monitoring.ts';
export type {
  PromptDefinition,
  ResourceDefinition,
  StateToolsDefinition,
  ToolDefinition,
  Unregister,
} from '../agent/page-tools/definitions.ts';
export { registerPrompt, registerResource, registerStateTools, registerTool } from '../agent/page-tools/register.ts';
export { askAgent } from '../startup/ask-agent.ts';
export type { AgentQuestion, AskAgentError } from '../agent/questions/question.ts';
export { type AppDefinition, registerApp } from '../agent/page-tools/register-app.ts';
export { type WebMcpOptions, withWebMcp } from '../agent/page-tools/with-web-mcp.ts';
export type { Feature } from '../recorder/recorder.ts';
export { arrayOf, type SanitizationConfig, sanitizeConfig } from '../values/secrets/config.ts';
export type { RedactionOptions } from '../recorder/recorder.ts';
export { withStoreDiscovery } from '../startup/with-store-discovery.ts';

/**
 * Starts Stellar in any framework. Stores may connect before or after. It does nothing on a server.
 *
 * @example
 * const { stop } = startStellar(withHttpTrafficMonitoring());
 */
export function startStellar(...features: Feature[]): { stop(): void } {
  arriveWithApp(FRAMEWORKS);
  return start.startStellar(...features);
}

try {
  // Written out, so that a bundler drops it from a production build.
  if (process.env.NODE_ENV !== 'production') arriveWithApp(FRAMEWORKS);
} catch {
  // With no bundler there is no `process`, and `startStellar` is the first that Stellar does.
}
