import { onRecorder } from '../../recorder/current.ts';
import type {
  PromptDefinition,
  ResourceDefinition,
  StateToolsDefinition,
  ToolDefinition,
  Unregister,
} from './definitions.ts';
import { prompts, resources, type Shelf, tools } from './registry.ts';
import { objectOf } from './schema.ts';
import { serveRegistry } from './serve-registry.ts';

let serving = false;

function register<D extends { handler: unknown }>(shelf: Shelf<D>, name: string, definition: D): Unregister {
  if (typeof definition.handler !== 'function') throw new TypeError(`[Stellar] "${name}" needs a handler function.`);
  // On a server, the registry would be shared by all requests and reached by no agent.
  if (typeof document === 'undefined') return () => {};
  const unregister = shelf.add(name, definition);
  if (!serving) onRecorder(serveRegistry);
  serving = true;
  return unregister;
}

function checkName(name: unknown): string {
  if (typeof name === 'string' && /^(?!stellar_)[\w.-]{1,64}$/.test(name)) return name;
  throw new TypeError(
    `[Stellar] "${String(name)}" cannot be a name. Use 1 to 64 letters, digits, "_", "-" or ".", not starting with "stellar_".`,
  );
}

/**
 * Offers agents a function of the app. They list it with `stellar_page_tools` and run it with `stellar_call`.
 *
 * @example
 * const unregister = registerTool({
 *   name: 'add_to_cart',
 *   description: 'Adds a product to the cart.',
 *   inputSchema: z.object({ sku: z.string() }),
 *   handler: ({ sku }) => cart.add(sku),
 * });
 */
export function registerTool<Args = Record<string, unknown>>(tool: ToolDefinition<Args>): Unregister {
  return register(tools, checkName(tool.name), tool as unknown as ToolDefinition<never>);
}

/**
 * Offers `get_<name>` and, where there is a `set`, `set_<name>`, which takes `{ value }`.
 *
 * @example
 * registerStateTools({ name: 'theme', description: 'The colour theme.', get, set, schema: z.enum(['light', 'dark']) });
 */
export function registerStateTools<State = unknown>(state: StateToolsDefinition<State>): Unregister {
  const { name, description, get, set, schema } = state;
  // Under its name, a value such as `password` is redacted as it would be in a store.
  const read = async (): Promise<unknown> => ({ [name]: await get() });
  const endGet = registerTool({
    name: `get_${checkName(name)}`,
    description: `Reads: ${description}`,
    annotations: { readOnlyHint: true },
    handler: read,
  });
  if (!set) return endGet;
  const endSet = registerTool({
    name: `set_${name}`,
    description: `Sets: ${description}`,
    inputSchema: objectOf({ value: schema }, ['value']),
    annotations: { idempotentHint: true },
    async handler(args) {
      await set((args as { value: State }).value);
      return read();
    },
  });
  return () => {
    endGet();
    endSet();
  };
}

/**
 * Adds an entry to the MCP resource list. Its handler runs each time an agent reads it.
 *
 * @example
 * registerResource({ uri: 'app://flags', name: 'Feature flags', handler: () => flags });
 */
export function registerResource(resource: ResourceDefinition): Unregister {
  if (!/^[a-z][a-z\d+.-]*:\S+$/i.test(resource.uri))
    throw new TypeError(`[Stellar] "${resource.uri}" cannot be a resource's uri. Use a form such as "app://flags".`);
  return register(resources, resource.uri, resource);
}

/**
 * Adds an entry to the MCP prompt list.
 *
 * @example
 * registerPrompt({
 *   name: 'check_order',
 *   arguments: [{ name: 'id', required: true }],
 *   handler: ({ id }) => `Open order ${id} and check its total.`,
 * });
 */
export function registerPrompt(prompt: PromptDefinition): Unregister {
  return register(prompts, checkName(prompt.name), prompt);
}
