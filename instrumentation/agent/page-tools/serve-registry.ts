import { addBoundedTool } from '../calls/add-bounded-tool.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { callTool } from './call-tool.ts';
import { listTools } from './list-tools.ts';
import { getPrompt, listOffers, readResource } from './offers.ts';
import { onRegistryChange } from './registry.ts';
import { offerToBrowser } from './with-web-mcp.ts';

/** Makes a recorder answer for what the app has registered. */
export function serveRegistry(recorder: Recorder): void {
  const answers = {
    stellar_page_tools: listTools,
    stellar_call: callTool,
    stellar_offers: listOffers,
    stellar_read_resource: readResource,
    stellar_get_prompt: getPrompt,
  };
  for (const [name, answer] of Object.entries(answers))
    addBoundedTool(recorder, name, (call, cancelled) => answer(recorder, call, cancelled));
  recorder.onStop(onRegistryChange(() => recorder.revise()));
  offerToBrowser(recorder);
}
