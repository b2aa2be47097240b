import type { ToolContext } from '../../core/tools/context.ts';
import type { Recorder } from './recorder.ts';

/** What `answerTool` needs to answer in the page itself, from the recorder's own log. */
export function toolContextOf({ log, methods, status }: Recorder): ToolContext {
  return {
    log: () => log,
    sync: async (verify) => void methods.sync({ after: log.seq, verify }),
    ask: async (method, params) => (methods[method as keyof typeof methods] as (params: unknown) => never)(params),
    status,
  };
}
