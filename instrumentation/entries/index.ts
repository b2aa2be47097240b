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
export { type WebMcpOptions, withWebMcp } from '../agent/page-tools/with-web-mcp.ts';
export type { Feature } from '../recorder/recorder.ts';
export { arrayOf, type SanitizationConfig, sanitizeConfig } from '../values/secrets/config.ts';
export type { RedactionOptions } from '../recorder/recorder.ts';
export { startStellar } from '../startup/start.ts';
