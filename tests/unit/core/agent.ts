import type { Log } from '../../../core/log/log.ts';
import { answerTool } from '../../../core/tools/read/answer.ts';
import { parseCall } from '../../../core/tools/arguments.ts';
import type { ToolContext } from '../../../core/tools/context.ts';
import type { Story } from './story.ts';

/** Calls tools against a story, as the panel or the worker would against a page. */
export function agentOf(app: Story, { earlier = [] as Log[], tools = [] as string[], page = {} as any, ...more } = {}) {
  const verified: boolean[] = [];
  const methods = {
    record: ({ action, name }: any) => (action === 'start' ? app.start(name) : app.stop(app.log.recording!.name)),
    ...page,
  };
  const context: ToolContext = {
    log: () => app.log,
    earlier: () => earlier,
    sync: async (verify) => void verified.push(verify),
    ask: async (method, params) => methods[method](params),
    status: () => ({ features: [], tools }) as any,
    ...more,
  };
  const call = (tool: string, args = {}) => answerTool(context, parseCall(`stellar_${tool}`, args).call);

  async function text(tool: string, args = {}) {
    const reply = await call(tool, args);
    if (reply.isError) throw new Error(reply.text);
    return reply.text;
  }

  /** Every page of a reply, by following its cursors. */
  async function pages(tool: string, args = {}) {
    const all = [await text(tool, args)];
    for (let cursor; (cursor = /cursor: "(\d+)"/.exec(all.at(-1)!)?.[1]);)
      all.push(await text(tool, { ...args, cursor }));
    return all;
  }

  return { call, text, pages, verified };
}
