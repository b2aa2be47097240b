import { HUB_PROTOCOL } from '../../core/protocol/hub.ts';
import type { Listing } from './listings.ts';

const NO_BROWSER =
  'No browser is connected. Run "stellar-devtools install" once, load the Stellar extension, and open the app in ' +
  'that browser; or add withStellarBridge() to the app. Then call again. "stellar-devtools doctor" checks each step.';

const NO_TAB =
  'The browser is connected, but no tab that agents may see runs Stellar, and no Angular, React or Vue was detected ' +
  "in one. Open the app's development build, or reload it. An app on another framework must call " +
  'startStellar(). An app that is not on localhost needs "Share with agents" and "Find stores" in the Stellar tab of DevTools.';

const OTHER_HOST =
  'The browser runs a native host from another version of Stellar. Run "stellar-devtools install" again, then ' +
  'restart the browser and this MCP server.';

const BEYOND_LOOPBACK =
  'A bridged page that is not on localhost needs "mcp --allow-origin", and on a public site also the ' +
  "browser's Local Network Access permission, which only an https page can get: allow it in the site's settings.";

/** Why these hubs show no frame. `bridgeProblem` is why this process does not hold the bridge's port. */
export function whyEmpty(hubs: Listing[], origins: string[], bridgeProblem?: string): string {
  const browsers = hubs.filter(({ kind }) => kind === 'browser');
  if (browsers.some(({ protocol }) => protocol !== HUB_PROTOCOL)) return OTHER_HOST;
  const step = browsers.length ? NO_TAB : NO_BROWSER;
  if (bridgeProblem && hubs.length === browsers.length) return `${step} The bridge is off: ${bridgeProblem}.`;
  if (!origins.length) return browsers.length ? step : `${step} ${BEYOND_LOOPBACK}`;
  return (
    `No page of ${origins.join(' or ')} has reached the bridge. If one is open and calls withStellarBridge(), the ` +
    'browser may be blocking it: a public site needs the Local Network Access permission to reach this machine, and ' +
    `only an https page can get that. Allow it in the site's settings, then reload. Otherwise: ${step}`
  );
}
