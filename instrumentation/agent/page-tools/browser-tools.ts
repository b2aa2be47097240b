import { sendCancellable } from '../../../core/protocol/cancel.ts';
import { messageOf } from '../../../core/protocol/peer.ts';
import { answerTool, READ_TOOLS } from '../../../core/tools/read/answer.ts';
import { parseCall } from '../../../core/tools/arguments.ts';
import type { ToolReply } from '../../../core/protocol/tool-call.ts';
import { TOOLS } from '../../../core/tools/table.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { listingOf, type ToolListing } from './listing.ts';
import { portableSchema } from './portable-schema.ts';
import { tools } from './registry.ts';
import { toolContextOf } from '../../recorder/tool-context.ts';

export interface BrowserTool extends ToolListing {
  run(args: unknown, signal?: AbortSignal): Promise<ToolReply>;
}

/** What an agent inside the browser may call in this frame: Stellar's tools and the app's. */
export function browserTools(recorder: Recorder): BrowserTool[] {
  async function run(name: string, args: unknown, signal?: AbortSignal): Promise<ToolReply> {
    try {
      const context = toolContextOf(recorder);
      return await sendCancellable((call) => answerTool(context, call), parseCall(name, args).call, signal);
    } catch (error) {
      return { text: messageOf(error), isError: true };
    }
  }

  const optedIn: string[] = recorder.status().tools.filter((name) => name === 'stellar_ui' || name === 'stellar_act');
  const own = TOOLS.filter(({ name }) => READ_TOOLS.includes(name) || optedIn.includes(name));
  return [
    ...own.map(({ name, description, inputSchema, annotations }): BrowserTool => {
      const properties = Object.fromEntries(Object.entries(inputSchema.properties).filter(([key]) => key !== 'tab'));
      return {
        name,
        title: name.replace('stellar_', 'Stellar: ').replaceAll('_', ' '),
        description,
        inputSchema: { ...inputSchema, properties },
        annotations: { ...annotations, debugging: true },
        run: (args, signal) => run(name, args, signal),
      };
    }),
    ...tools.all().map((tool): BrowserTool => {
      const listing = listingOf(recorder, tool);
      return {
        ...listing,
        inputSchema: portableSchema(listing.inputSchema),
        run: (args, signal) => run('stellar_call', { tool: tool.name, args }, signal),
      };
    }),
  ];
}
