import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import {
  CallToolRequestSchema,
  ErrorCode,
  GetPromptRequestSchema,
  ListPromptsRequestSchema,
  ListResourcesRequestSchema,
  ListResourceTemplatesRequestSchema,
  ListToolsRequestSchema,
  McpError,
  ReadResourceRequestSchema,
  type CallToolResult,
} from '@modelcontextprotocol/sdk/types.js';
import { CfWorkerJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/cfworker';
import { noSuchTool } from '../../core/tools/arguments.ts';
import type { ToolReply } from '../../core/protocol/tool-call.ts';
import { toolNamed, TOOLS } from '../../core/tools/table.ts';
import type { Reach } from '../hub/reach.ts';
import { VERSION } from '../system/version.ts';
import { answerQuestions } from './answer-questions.ts';
import { callTool } from './call-tool.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { notify } from './notify.ts';
import { getPrompt, listPrompts } from './prompts.ts';
import { Inbox } from './question-inbox.ts';
import { listResources, readResource, RESOURCE_TEMPLATES } from './resources.ts';
import { readView, showsViews, VIEW_RESOURCES, viewMeta, withViews } from './views.ts';

export interface AgentOptions {
  /** Lets apps put questions to this agent. */
  allowAppQuestions?: boolean;
}

function toResult({ text, isError, image, view }: ToolReply): CallToolResult {
  const content: CallToolResult['content'] = [{ type: 'text', text }];
  if (image) content.push({ type: 'image', data: image.base64, mimeType: image.mimeType });
  return { content, ...(isError && { isError }), ...viewMeta(view) };
}

/** Serves one agent over one transport, until that closes. */
export async function serveAgent(reach: Reach, transport: Transport, options: AgentOptions): Promise<void> {
  const inbox = options.allowAppQuestions ? new Inbox(reach) : undefined;
  const capabilities = {
    tools: {},
    resources: { listChanged: true },
    prompts: { listChanged: true },
    experimental: { 'claude/channel': {} },
  };
  const server = new Server(
    { name: 'stellar-devtools', version: VERSION },
    // The SDK's usual validator compiles code, which Cloudflare forbids.
    { capabilities, instructions: INSTRUCTIONS, jsonSchemaValidator: new CfWorkerJsonSchemaValidator() },
  );

  const draws = (): true | undefined => showsViews(server.getClientCapabilities()) || undefined;
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: draws() ? withViews(TOOLS) : TOOLS }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal }) => {
    if (!toolNamed(params.name)) throw new McpError(ErrorCode.InvalidParams, noSuchTool(params.name));
    if (params.name === 'stellar_questions')
      return toResult(await answerQuestions(reach, inbox, params.arguments, signal));
    const reply = await callTool(reach, params.name, params.arguments, {
      signal,
      questions: inbox?.size,
      wantsView: draws(),
    });
    return toResult(reply);
  });
  server.setRequestHandler(ListResourcesRequestSchema, async () => ({
    resources: [...(draws() ? VIEW_RESOURCES : []), ...(await listResources(reach))],
  }));
  server.setRequestHandler(ListResourceTemplatesRequestSchema, () => ({ resourceTemplates: RESOURCE_TEMPLATES }));
  server.setRequestHandler(ReadResourceRequestSchema, async ({ params }) => ({
    contents: [readView(params.uri) ?? (await readResource(reach, params.uri))],
  }));
  server.setRequestHandler(ListPromptsRequestSchema, async () => ({ prompts: await listPrompts(reach) }));
  server.setRequestHandler(GetPromptRequestSchema, ({ params }) =>
    getPrompt(reach, params.name, params.arguments ?? {}),
  );

  let undo: (() => void)[] | undefined;
  server.oninitialized = () =>
    void (undo ??= [reach.join(), notify(server, reach, inbox), ...(inbox ? [inbox.open()] : [])]);
  server.onclose = () => undo?.splice(0).forEach((step) => step());
  await server.connect(transport);
}
