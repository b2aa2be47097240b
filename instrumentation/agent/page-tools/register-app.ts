import { OFFLINE_DOCUMENT, VIEW_MIME_TYPE } from '../../../core/protocol/view.ts';
import type { ToolDefinition, Unregister } from './definitions.ts';
import { registerResource, registerTool } from './register.ts';

export interface AppDefinition<Args = Record<string, unknown>> extends ToolDefinition<Args> {
  /** A document with its scripts and styles inline. It finds the handler's sanitized result in `window.stellarData`. */
  html: string;
}

/**
 * Offers a page tool whose result a host with MCP Apps also draws in the chat. Other hosts get the result as text.
 *
 * @example
 * registerApp({
 *   name: 'cart_view',
 *   description: 'Shows the cart.',
 *   html: '<p id="sum"></p><script>sum.textContent = stellarData.total</script>',
 *   handler: () => ({ total: cart.total() }),
 * });
 */
export function registerApp<Args = Record<string, unknown>>(app: AppDefinition<Args>): Unregister {
  const { name, description, html, annotations = { readOnlyHint: true } } = app;
  if (typeof html !== 'string' || !html.trim())
    throw new TypeError(`[Stellar] "${name}" needs html: the text of its document, with scripts and styles inline.`);
  const endTool = registerTool({ ...app, annotations });
  // Listed, so that a person can read what a view would run before it runs.
  const document = { uri: `ui://app/${name}`, name, description, mimeType: VIEW_MIME_TYPE };
  const endDocument = registerResource({ ...document, handler: () => OFFLINE_DOCUMENT + html });
  return () => {
    endTool();
    endDocument();
  };
}
