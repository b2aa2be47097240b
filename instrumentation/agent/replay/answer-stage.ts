/** The page's part in `stellar_replay`. The MCP process drives it, since only that outlives the reload. */
import type { ToolCall } from '../../../core/protocol/tool-call.ts';
import type { Script, StageCall } from '../../../core/replay/script.ts';
import { pause } from '../../recorder/waiting.ts';
import { prepareStage } from '../../stage/prepare.ts';
import { currentStage } from '../../stage/stage.ts';

/** A call must not take as long as a replay may. The driver asks again. */
const TURN_MS = 10_000;
/** The reply has to be out before the page goes. */
const LEAVING_MS = 30;

async function open(script: Script): Promise<void> {
  const url = new URL(script.tape.address, location.origin);
  if (url.origin !== location.origin) throw new Error(`A replay stays on ${location.origin}.`);
  await prepareStage(script, { disposable: false });
  void pause(LEAVING_MS).then(() => {
    // To an address that differs only in its fragment, the browser would just scroll.
    if (url.pathname + url.search !== location.pathname + location.search) return location.assign(url);
    history.replaceState(null, '', url);
    location.reload();
  });
}

/** Answers in JSON: `null` while there is nothing to say yet, and `false` on a page that is not this script's. */
export async function answerStage({ args }: ToolCall): Promise<string> {
  const call = args as unknown as StageCall;
  if (call.action === 'open') return open(call.script).then(() => 'null');
  const stage = currentStage();
  if (stage?.id !== call.id) return 'false';
  if (call.action === 'end') stage.end();
  if (call.action !== 'result') return 'true';
  const hasPlayed = await Promise.race([stage.played.then(() => true), pause(TURN_MS)]);
  return JSON.stringify(hasPlayed ? await stage.result(call.linger) : null);
}
