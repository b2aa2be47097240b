import { WITH_ANGULAR } from '../frameworks/frameworks.ts';
import { arriveWithApp } from '../startup/arrive.ts';

export type { StoreDiscoveryOptions } from '../recorder/discovery.ts';
export type { Finding, Recording, RecordingEdge, RecordingNode } from '../../core/recording/recording.ts';
export type { StoreOptions } from '../observers/stores/attach-store.ts';
export type { AgentControlOptions } from '../agent/with-agent-control.ts';
export {
  withAgentControl,
  withHttpTrafficMonitoring,
  withRedaction,
  withStellarBridge,
  withStoreDiscovery,
  withWebMcp,
} from '../frameworks/angular/features.ts';
export {
  registerApp,
  registerPrompt,
  registerResource,
  registerStateTools,
  registerTool,
} from '../frameworks/angular/page-tools.ts';
export { askAgent } from '../frameworks/angular/ask-agent.ts';
export type { AgentQuestion, AskAgentError } from '../agent/questions/question.ts';
export type { AppDefinition } from '../agent/page-tools/register-app.ts';
export { provideStellar } from '../frameworks/angular/provide-stellar.ts';
export { watchSignal } from '../frameworks/angular/declared/watch-signal.ts';
export { withStellarDevtools } from '../frameworks/angular/declared/with-stellar-devtools.ts';
export type { StellarBridgeOptions } from '../outlets/bridge/with-stellar-bridge.ts';
export type { StellarDevtools } from '../outlets/console/stellar-devtools.ts';
export { withNgrxSignalStoreTools, withoutSanitization, withStructureOnly } from '../startup/features.ts';
export type { HttpTrafficOptions } from '../observers/http/with-http-traffic-monitoring.ts';
export type {
  PromptDefinition,
  ResourceDefinition,
  StateToolsDefinition,
  ToolDefinition,
  Unregister,
} from '../agent/page-tools/definitions.ts';
export type { WebMcpOptions } from '../agent/page-tools/with-web-mcp.ts';
export type { Feature } from '../recorder/recorder.ts';
export { arrayOf, type SanitizationConfig, sanitizeConfig } from '../values/secrets/config.ts';
export type { RedactionOptions } from '../recorder/recorder.ts';
export type { SanitizationHandler } from '../values/secrets/rules.ts';

if (typeof ngDevMode === 'undefined' || ngDevMode) arriveWithApp(WITH_ANGULAR);
