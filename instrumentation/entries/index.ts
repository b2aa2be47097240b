export type { Finding, Recording, RecordingEdge, RecordingNode } from '../../core/recording/recording.ts';
export type { StoreOptions } from '../adapters/attach-store.ts';
export { type ConnectableStore, type ConnectOptions, connectStore } from '../adapters/connect-store.ts';
export { type AgentControlOptions, withAgentControl } from '../agent/with-agent-control.ts';
export { type StellarBridgeOptions, withStellarBridge } from '../bridge/with-stellar-bridge.ts';
export type { StellarDevtools } from '../console/stellar-devtools.ts';
export { withNgrxSignalStoreTools, withoutSanitization, withRedaction, withStructureOnly } from '../features.ts';
export { type HttpTrafficOptions, withHttpTrafficMonitoring } from '../http/with-http-traffic-monitoring.ts';
export type {
  PromptDefinition,
  ResourceDefinition,
  StateToolsDefinition,
  ToolDefinition,
  Unregister,
} from '../page-tools/definitions.ts';
export { registerPrompt, registerResource, registerStateTools, registerTool } from '../page-tools/register.ts';
export { type WebMcpOptions, withWebMcp } from '../page-tools/with-web-mcp.ts';
export type { Feature } from '../recorder.ts';
export { arrayOf, type SanitizationConfig, sanitizeConfig } from '../sanitize/config.ts';
export type { RedactionOptions } from '../sanitize/policy.ts';
export { startStellar } from '../start.ts';
