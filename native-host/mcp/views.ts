/** MCP Apps: the tools whose results a host can draw, and the document that draws them. */
import type {
  CallToolResult,
  ClientCapabilities,
  Resource,
  TextResourceContents,
} from '@modelcontextprotocol/sdk/types.js';
import { boundedView, type View, VIEW_KEY, VIEW_MIME_TYPE } from '../../core/protocol/view.ts';
import type { ToolSpec } from '../../core/tools/table.ts';

/** The build of `extension/chat`, as one file. A server that runs from source has none, and gives text. */
declare const STELLAR_VIEW_HTML: string | undefined;
const html = typeof STELLAR_VIEW_HTML === 'undefined' ? undefined : STELLAR_VIEW_HTML;

const APPS_EXTENSION = 'io.modelcontextprotocol/ui';

/** No domain is named, so a host allows none. The clipboard is for the timeline's Copy buttons. */
const ui = {
  csp: { connectDomains: [], resourceDomains: [] },
  permissions: { clipboardWrite: {} },
  prefersBorder: false,
};

const resourceOf = (name: string, description: string): Resource => ({
  uri: `ui://stellar/${name}`,
  name,
  description,
  mimeType: VIEW_MIME_TYPE,
  _meta: { ui },
});

const RESOURCE_BY_TOOL = new Map([
  ['stellar_recording', resourceOf('timeline', "A recording's interactive timeline")],
  ['stellar_call', resourceOf('page-view', 'The frame for a view that the app offers with registerApp')],
]);

export const VIEW_RESOURCES = [...RESOURCE_BY_TOOL.values()];

export function showsViews(client: ClientCapabilities | undefined): boolean {
  const { mimeTypes } = Object(client?.extensions?.[APPS_EXTENSION]) as { mimeTypes?: unknown };
  return !!html && Array.isArray(mimeTypes) && mimeTypes.includes(VIEW_MIME_TYPE);
}

export function withViews(tools: readonly ToolSpec[]): ToolSpec[] {
  return tools.map((tool) => {
    const resource = RESOURCE_BY_TOOL.get(tool.name);
    return resource ? { ...tool, _meta: { ui: { resourceUri: resource.uri } } } : tool;
  });
}

export function readView(uri: string): TextResourceContents | undefined {
  const isView = VIEW_RESOURCES.some((resource) => resource.uri === uri);
  return html && isView ? { uri, mimeType: VIEW_MIME_TYPE, text: html, _meta: { ui } } : undefined;
}

/** A view can be the page's own work, so its size is enforced here. The document that draws it checks its form. */
export function viewMeta(view: View | undefined): Pick<CallToolResult, '_meta'> {
  return view ? { _meta: { [VIEW_KEY]: boundedView(view) } } : {};
}
