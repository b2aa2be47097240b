import { HUB_PROTOCOL, type SharedFrame } from '../../core/protocol/hub.ts';
import { whyNothingShows } from '../../core/protocol/nothing-shown.ts';
import { PROTOCOL } from '../../core/protocol/page.ts';
import type { Network } from '../hub/network.ts';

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

function otherProtocol({ origin, foreignProtocol }: SharedFrame): string {
  return (
    `The Stellar library at ${origin} speaks protocol version ${foreignProtocol}, and this one speaks ${PROTOCOL}. ` +
    'Update the library and the extension to the same version, run "stellar-devtools install", and reload the page.'
  );
}

/** What the extension has to say of a frame that shows no store. */
export function whyNoStores({ detections = [], findsStores = true }: SharedFrame): string {
  const { seen, step } = whyNothingShows(detections, findsStores);
  return `${seen}. ${step}`;
}

/** Why a frame cannot be asked anything. */
export function whyNoRecorder(frame: SharedFrame): string {
  return frame.foreignProtocol === undefined ? whyNoStores(frame) : otherProtocol(frame);
}

/** What the person must do before any tool can answer, if anything. */
export function missingStep(network: Network): string | undefined {
  const targets = network.targets();
  if (targets.some(({ page }) => page)) return undefined;
  const reasons = new Set(targets.map((target) => `${target.origin}: ${whyNoRecorder(target)}`));
  if (reasons.size) return [...reasons].join('\n');
  const browsers = network.hubs('browser');
  if (browsers.some(({ protocol }) => protocol !== HUB_PROTOCOL)) return OTHER_HOST;
  const problem = !network.hubs('bridge').length && network.bridgeProblem;
  return (browsers.length ? NO_TAB : NO_BROWSER) + (problem ? ` The bridge is off: ${problem}.` : '');
}
