import { withAgentControl } from '../../instrumentation/agent/with-agent-control.ts';
import { currentRecorder, onRecorder } from '../../instrumentation/recorder/current.ts';
import type { Recorder } from '../../instrumentation/recorder/recorder.ts';
import { listen } from '../../instrumentation/recorder/unseen.ts';
import { startIfNobodyHas } from '../../instrumentation/startup/unasked.ts';
import { OPERATED_BY_APP, OPERATED_BY_SWITCH, OPERATING_IS_OFF, OPERATING_TOOLS, TURNED_OFF } from '../switches.ts';

const isOperatedByApp = (recorder: Recorder): boolean => recorder.status().features.includes(OPERATED_BY_APP);

function allowOperating(recorder: Recorder): void {
  if (isOperatedByApp(recorder)) return;
  recorder.use({ kind: OPERATED_BY_SWITCH });
  // Not by `use`, which would pass it for the app's own choice, and would ignore a second turning on.
  withAgentControl().install?.(recorder);
}

/** The worker refuses these calls too, but the bridge and WebMCP do not pass through it. */
function refuseOperating(recorder: Recorder): void {
  if (isOperatedByApp(recorder)) return;
  for (const name of OPERATING_TOOLS) recorder.addTool(name, () => ({ text: OPERATING_IS_OFF, isError: true }));
}

const undos = [
  onRecorder(allowOperating),
  // Not before the page has loaded, so that an app which starts Stellar itself comes first.
  listen(window, 'load', startIfNobodyHas),
  listen(window, TURNED_OFF.operate, () => {
    for (const undo of undos) undo();
    const recorder = currentRecorder();
    if (recorder) refuseOperating(recorder);
  }),
];
if (document.readyState === 'complete') startIfNobodyHas();
