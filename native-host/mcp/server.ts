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
import type { Announcement } from '../../core/protocol/hub.ts';
import { noSuchTool } from '../../core/tools/arguments.ts';
import { DEFAULT_MAX_CHARS, fit } from '../../core/tools/budget.ts';
import type { ToolReply } from '../../core/protocol/tool-call.ts';
import { toolNamed, TOOLS } from '../../core/tools/table.ts';
import type { Reach } from '../hub/reach.ts';
import { VERSION } from '../system/version.ts';
import { callTool } from './call-tool.ts';
import { idOf } from './frame-names.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { getPrompt, listPrompts } from './prompts.ts';
import { listResources, readResource, RESOURCE_TEMPLATES } from './resources.ts';

/** A page that makes stores in a loop would otherwise have its agents list them in a loop. */
const LIST_CHANGE_GRAIN_MS = 200;

function toResult({ text, isError, image }: ToolReply): CallToolResult {
  const content: CallToolResult['content'] = [{ type: 'text', text }];
  if (image) content.push({ type: 'image', data: image.base64, mimeType: image.mimeType });
  return { content, ...(isError && { isError }) };
}

/** Tells one agent what it did not ask for. Gives the function that ends that. */
function notify(server: Server, reach: Reach): () => void {
  // The agent can go at any moment, and then has no use for the news.
  const send = (method: string, params?: Record<string, unknown>): void =>
    void server.notification({ method, params }).catch(() => undefined);
  const signature = (): string =>
    JSON.stringify(reach.targets().map((one) => [idOf(one), one.page?.load.id, one.page?.stores, one.page?.revision]));
  let listed = signature();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function compareLists(): void {
    timer = undefined;
    const before = listed;
    listed = signature();
    if (listed === before) return;
    send('notifications/resources/list_changed');
    send('notifications/prompts/list_changed');
  }
  const change = (): void => void (timer ??= setTimeout(compareLists, LIST_CHANGE_GRAIN_MS));
  const announce = ({ tab, frameId, text }: Announcement): void =>
    send('notifications/claude/channel', {
      content: fit(text, DEFAULT_MAX_CHARS, 'Call stellar_selection for the rest.'),
      meta: { tab: idOf({ tab, frameId }) },
    });

  const unwatch = reach.watch({ change, announce });
  return () => {
    clearTimeout(timer);
    unwatch();
  };
}

/** Serves one agent over one transport, until that closes. */
export async function serveAgent(reach: Reach, transport: Transport): Promise<void> {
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

  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: TOOLS }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal }) => {
    if (!toolNamed(params.name)) throw new McpError(ErrorCode.InvalidParams, noSuchTool(params.name));
    const reply = await callTool(reach, params.name, params.arguments, signal);
    return toResult(reply);
  });
  server.setRequestHandler(ListResourcesRequestSchema, async () => ({ resources: await listResources(reach) }));
  server.setRequestHandler(ListResourceTemplatesRequestSchema, () => ({ resourceTemplates: RESOURCE_TEMPLATES }));
  server.setRequestHandler(ReadResourceRequestSchema, async ({ params }) => ({
    contents: [await readResource(reach, params.uri)],
  }));
  server.setRequestHandler(ListPromptsRequestSchema, async () => ({ prompts: await listPrompts(reach) }));
  server.setRequestHandler(GetPromptRequestSchema, ({ params }) =>
    getPrompt(reach, params.name, params.arguments ?? {}),
  );

  let undo: (() => void)[] | undefined;
  server.oninitialized = () => void (undo ??= [reach.join(), notify(server, reach)]);
  server.onclose = () => undo?.splice(0).forEach((step) => step());
  await server.connect(transport);
}
