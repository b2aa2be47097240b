import { HUB_PROTOCOL, type SharedFrame } from '../../core/protocol/hub.ts';
import { PROTOCOL } from '../../core/protocol/page.ts';
import type { Network } from '../hub/network.ts';

const NO_BROWSER =
  'No browser is connected. Run "stellar-devtools install" once, load the Stellar extension, and open the app in ' +
  'that browser; or add withStellarBridge() to the app. Then call again. "stellar-devtools doctor" checks each step.';

const NO_TAB =
  'The browser is connected, but no tab that agents may see runs Stellar. Open the app, and check that it calls ' +
  'provideStellar() or startStellar() in a development build. An app that is not on localhost must first be shared ' +
  'in the Stellar tab of DevTools.';

const OTHER_HOST =
  'The browser runs a native host from another version of Stellar. Run "stellar-devtools install" again, then ' +
  'restart the browser and this MCP server.';

export function otherProtocol({ origin, foreignProtocol }: SharedFrame): string {
  return (
    `The Stellar library at ${origin} speaks protocol version ${foreignProtocol}, and this one speaks ${PROTOCOL}. ` +
    'Update the library and the extension to the same version, run "stellar-devtools install", and reload the page.'
  );
}

/** What the person must do before any tool can answer, if anything. */
export function missingStep(network: Network): string | undefined {
  const targets = network.targets();
  if (targets.some(({ page }) => page)) return undefined;
  if (targets[0]) return otherProtocol(targets[0]);
  const browsers = network.hubs('browser');
  if (browsers.some(({ protocol }) => protocol !== HUB_PROTOCOL)) return OTHER_HOST;
  const problem = !network.hubs('bridge').length && network.bridgeProblem;
  return (browsers.length ? NO_TAB : NO_BROWSER) + (problem ? ` The bridge is off: ${problem}.` : '');
}
