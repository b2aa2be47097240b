import { messageOf } from '../../core/protocol/peer.ts';
import { answerTool } from '../../core/tools/answer.ts';
import { parseCall } from '../../core/tools/arguments.ts';
import type { ToolReply } from '../../core/tools/call.ts';
import { TOOLS } from '../../core/tools/table.ts';
import type { Recorder } from '../recorder.ts';
import { listingOf, type ToolListing } from './list-tools.ts';
import { tools } from './registry.ts';
import { toolContextOf } from './tool-context.ts';

/** These need the extension, or stand for tools that the browser lists one by one. */
const NOT_IN_THE_PAGE = /^stellar_(selection|screenshot|page_tools|call)$/;
const OPT_IN = /^stellar_(ui|act)$/;

export interface BrowserTool extends ToolListing {
  run(args: unknown): Promise<ToolReply>;
}

/** What an agent inside the browser may call in this frame: Stellar's tools and the app's. */
export function browserTools(recorder: Recorder): BrowserTool[] {
  async function run(name: string, args: unknown): Promise<ToolReply> {
    try {
      return await answerTool(toolContextOf(recorder), parseCall(name, args).call);
    } catch (error) {
      return { text: messageOf(error), isError: true };
    }
  }

  const answered = recorder.status().tools;
  const own = TOOLS.filter(({ name }) => (OPT_IN.test(name) ? answered.includes(name) : !NOT_IN_THE_PAGE.test(name)));
  return [
    ...own.map(({ inputSchema, ...spec }) => {
      const properties = Object.fromEntries(Object.entries(inputSchema.properties).filter(([key]) => key !== 'tab'));
      return { ...spec, inputSchema: { ...inputSchema, properties }, run: (args: unknown) => run(spec.name, args) };
    }),
    ...tools.all().map((tool) => ({
      ...listingOf(recorder, tool),
      run: (args: unknown) => run('stellar_call', { tool: tool.name, args }),
    })),
  ];
}
