import type { SharedFrame } from '../../core/protocol/hub.ts';
import { whyNothingShows } from '../../core/protocol/nothing-shown.ts';
import { PROTOCOL } from '../../core/protocol/page.ts';
import type { Reach } from '../hub/reach.ts';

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
export function missingStep(reach: Reach): string | undefined {
  const targets = reach.targets();
  if (targets.some(({ page }) => page)) return undefined;
  const reasons = new Set(targets.map((target) => `${target.origin}: ${whyNoRecorder(target)}`));
  return [...reasons].join('\n') || reach.whyEmpty();
}
