/** The features as the Angular entry gives them. Each test is written out, so that a production build drops the import. */
import * as agent from '../../agent/with-agent-control.ts';
import * as bridge from '../../outlets/bridge/with-stellar-bridge.ts';
import * as base from '../../startup/features.ts';
import * as http from '../../observers/http/with-http-traffic-monitoring.ts';
import * as webMcp from '../../agent/page-tools/with-web-mcp.ts';
import * as discovery from '../../startup/with-store-discovery.ts';
import { arriveWithApp } from '../../startup/arrive.ts';
import { storage } from '../storage/storage.ts';
import { angularElements, angularState } from './on-request.ts';

const off = (): never => ({ kind: 'off' }) as never;

function bringing<F>(frameworks: Parameters<typeof arriveWithApp>[0], feature: F): F {
  arriveWithApp(frameworks);
  return feature;
}

/** Records fetch and XHR: `provideStellar(withHttpTrafficMonitoring({ exclude: ['/health'] }))`. */
export const withHttpTrafficMonitoring: typeof http.withHttpTrafficMonitoring = (...options) =>
  typeof ngDevMode === 'undefined' || ngDevMode ? http.withHttpTrafficMonitoring(...options) : off();

/** Adds the app's own secret key names and patterns: `provideStellar(withRedaction({ keys: ['memberNumber'] }))`. */
export const withRedaction: typeof base.withRedaction = (options) =>
  typeof ngDevMode === 'undefined' || ngDevMode ? base.withRedaction(options) : off();

/** Lets agents read and operate the UI: `provideStellar(withAgentControl())`. */
export const withAgentControl: typeof agent.withAgentControl = (options) =>
  typeof ngDevMode === 'undefined' || ngDevMode ? bringing([angularElements], agent.withAgentControl(options)) : off();

/** Offers Stellar's tools to agents inside the browser: `provideStellar(withWebMcp())`. */
export const withWebMcp: typeof webMcp.withWebMcp = (options) =>
  typeof ngDevMode === 'undefined' || ngDevMode ? webMcp.withWebMcp(options) : off();

/** Lets agents reach the app with no extension: `provideStellar(withStellarBridge())`. */
export const withStellarBridge: typeof bridge.withStellarBridge = (...options) =>
  typeof ngDevMode === 'undefined' || ngDevMode ? bridge.withStellarBridge(...options) : off();

/** Records the stores, services and components' state that the app did not declare: `provideStellar(withStoreDiscovery())`. */
export const withStoreDiscovery: typeof discovery.withStoreDiscovery = (options) =>
  typeof ngDevMode === 'undefined' || ngDevMode
    ? bringing([angularState, storage], discovery.withStoreDiscovery(options))
    : off();
