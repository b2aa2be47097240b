import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import {
  CallToolRequestSchema,
  GetPromptRequestSchema,
  ListPromptsRequestSchema,
  ListResourcesRequestSchema,
  ListResourceTemplatesRequestSchema,
  ListToolsRequestSchema,
  ReadResourceRequestSchema,
  type CallToolResult,
} from '@modelcontextprotocol/sdk/types.js';
import type { Announcement } from '../../core/protocol/hub.ts';
import { DEFAULT_MAX_CHARS, fit } from '../../core/tools/budget.ts';
import type { ToolReply } from '../../core/protocol/tool-call.ts';
import { TOOLS } from '../../core/tools/table.ts';
import type { Network } from '../hub/network.ts';
import { VERSION } from '../system/identity.ts';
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
function notify(server: Server, network: Network): () => void {
  // The agent can go at any moment, and then has no use for the news.
  const send = (method: string, params?: Record<string, unknown>): void =>
    void server.notification({ method, params }).catch(() => undefined);
  const signature = (): string =>
    JSON.stringify(
      network.targets().map((one) => [idOf(one), one.page?.load.id, one.page?.stores, one.page?.revision]),
    );
  let listed = signature();
  let timer: NodeJS.Timeout | undefined;

  function compareLists(): void {
    timer = undefined;
    const before = listed;
    listed = signature();
    if (listed === before) return;
    send('notifications/resources/list_changed');
    send('notifications/prompts/list_changed');
  }
  const onChange = (): void => void (timer ??= setTimeout(compareLists, LIST_CHANGE_GRAIN_MS));
  const onAnnounce = ({ tab, frameId, text }: Announcement): void =>
    send('notifications/claude/channel', {
      content: fit(text, DEFAULT_MAX_CHARS, 'Call stellar_selection for the rest.'),
      meta: { tab: idOf({ tab, frameId }) },
    });

  network.on('change', onChange).on('announce', onAnnounce);
  return () => {
    clearTimeout(timer);
    network.off('change', onChange).off('announce', onAnnounce);
  };
}

/** Serves one agent over one transport, until that closes. */
export async function serveAgent(network: Network, transport: Transport): Promise<void> {
  const capabilities = {
    tools: {},
    resources: { listChanged: true },
    prompts: { listChanged: true },
    experimental: { 'claude/channel': {} },
  };
  const server = new Server(
    { name: 'stellar-devtools', version: VERSION },
    { capabilities, instructions: INSTRUCTIONS },
  );

  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: TOOLS }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }) => {
    const reply = await callTool(network, params.name, params.arguments);
    return toResult(reply);
  });
  server.setRequestHandler(ListResourcesRequestSchema, async () => ({ resources: await listResources(network) }));
  server.setRequestHandler(ListResourceTemplatesRequestSchema, () => ({ resourceTemplates: RESOURCE_TEMPLATES }));
  server.setRequestHandler(ReadResourceRequestSchema, async ({ params }) => ({
    contents: [await readResource(network, params.uri)],
  }));
  server.setRequestHandler(ListPromptsRequestSchema, async () => ({ prompts: await listPrompts(network) }));
  server.setRequestHandler(GetPromptRequestSchema, ({ params }) =>
    getPrompt(network, params.name, params.arguments ?? {}),
  );

  let undo: (() => void)[] | undefined;
  server.oninitialized = () => void (undo ??= [network.join(), notify(server, network)]);
  server.onclose = () => undo?.splice(0).forEach((step) => step());
  await server.connect(transport);
}
