export type { Finding, Recording, RecordingEdge, RecordingNode } from '../../core/recording/recording.ts';
export type { StoreOptions } from '../adapters/attach-store.ts';
export type { AgentControlOptions } from '../agent/with-agent-control.ts';
export {
  withAgentControl,
  withHttpTrafficMonitoring,
  withRedaction,
  withStellarBridge,
  withWebMcp,
} from '../angular/features.ts';
export { registerPrompt, registerResource, registerStateTools, registerTool } from '../angular/page-tools.ts';
export { provideStellar } from '../angular/provide-stellar.ts';
export { watchSignal } from '../angular/watch-signal.ts';
export { withStellarDevtools } from '../angular/with-stellar-devtools.ts';
export type { StellarBridgeOptions } from '../bridge/with-stellar-bridge.ts';
export type { StellarDevtools } from '../console/stellar-devtools.ts';
export { withNgrxSignalStoreTools, withoutSanitization, withStructureOnly } from '../features.ts';
export type { HttpTrafficOptions } from '../http/with-http-traffic-monitoring.ts';
export type {
  PromptDefinition,
  ResourceDefinition,
  StateToolsDefinition,
  ToolDefinition,
  Unregister,
} from '../page-tools/definitions.ts';
export type { WebMcpOptions } from '../page-tools/with-web-mcp.ts';
export type { Feature } from '../recorder.ts';
export { arrayOf, type SanitizationConfig, sanitizeConfig } from '../sanitize/config.ts';
export type { RedactionOptions } from '../sanitize/policy.ts';
export type { SanitizationHandler } from '../sanitize/rules.ts';
