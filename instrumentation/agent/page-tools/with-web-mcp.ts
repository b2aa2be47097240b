import { isLoopbackOrigin } from '../../../core/protocol/origin.ts';
import type { Feature, Recorder } from '../../recorder/recorder.ts';
import { later, listen } from '../../recorder/unseen.ts';
import { type BrowserTool, browserTools } from './browser-tools.ts';
import type { ToolAnnotations } from './definitions.ts';
import { onRegistryChange } from './registry.ts';

export interface WebMcpOptions {
  /** Origins other than loopback on which to offer the tools, such as `https://staging.example.com`. */
  origins?: readonly string[];
}

interface ModelContext {
  registerTool(tool: object, options: { signal: AbortSignal }): unknown;
}

interface DiscoveryEvent extends Event {
  respondWith?(group: object): void;
}

/** For each recorder that offers its tools, the function that brings the browser's list up to date. */
const offering = /* @__PURE__ */ new WeakMap<Recorder, () => void>();

/** MCP takes a tool for destructive unless it says otherwise, while WebMCP takes it for harmless. */
function browserHints(annotations: ToolAnnotations): object {
  const { readOnlyHint, destructiveHint = true, consequentialHint = !readOnlyHint && destructiveHint } = annotations;
  return { ...annotations, consequentialHint, untrustedContentHint: true };
}

/** Keeps `document.modelContext` in step with a list of tools. Gives the function that takes the next list. */
function mirrorToModelContext(): (wanted: BrowserTool[]) => void {
  const registered = new Map<string, AbortController>();
  return (wanted) => {
    const context = (document as { modelContext?: ModelContext }).modelContext;
    const byListing = new Map(wanted.map((tool) => [JSON.stringify(tool), tool]));
    for (const [listing, controller] of registered) {
      if (!byListing.has(listing) && registered.delete(listing)) controller.abort();
    }
    for (const [listing, { name, title, description, inputSchema, annotations = {}, run }] of context
      ? byListing
      : []) {
      if (registered.has(listing)) continue;
      const controller = new AbortController();
      registered.set(listing, controller);
      // The browser drops the message of an error that is thrown, so a failure is a result too.
      const execute = async (args: unknown, call?: { signal?: AbortSignal }): Promise<object> => {
        const { text, isError } = await run(args, call?.signal);
        return { content: [{ type: 'text', text }], ...(isError && { isError }) };
      };
      const tool = {
        name,
        title: title ?? annotations.title,
        description: description || name,
        inputSchema,
        annotations: browserHints(annotations),
        execute,
      };
      // It is refused when the app has given the browser a tool of that name itself. That one stands.
      (async () => context?.registerTool(tool, { signal: controller.signal }))().catch(() => undefined);
    }
  };
}

function startOffering(recorder: Recorder): () => void {
  const mirror = mirrorToModelContext();
  let state: 'idle' | 'due' | 'stopped' = 'idle';
  const refresh = (): void => {
    if (state !== 'idle' || !('modelContext' in document)) return;
    state = 'due';
    later(() => {
      if (state === 'stopped') return;
      state = 'idle';
      mirror(browserTools(recorder));
    });
  };

  const discover = (event: DiscoveryEvent): void =>
    event.respondWith?.({
      name: 'Stellar',
      description: "The app's state, its history and causes, and the tools that the app registered.",
      tools: browserTools(recorder).map(({ name, description, inputSchema, run }) => ({
        name,
        description: description || name,
        inputSchema,
        async execute(args: unknown) {
          const { text, isError } = await run(args);
          if (isError) throw new Error(text);
          return text;
        },
      })),
    });

  recorder.onStop(listen(window, 'devtoolstooldiscovery', discover));
  recorder.onStop(onRegistryChange(refresh));
  recorder.onStop(() => {
    state = 'stopped';
    mirror([]);
  });
  return refresh;
}

/** A page cannot know whether the person shared its origin, so beyond loopback only the app can allow this. */
export function offerToBrowser(recorder: Recorder, origins: readonly string[] = []): void {
  if (!offering.has(recorder) && (isLoopbackOrigin(origin) || origins.includes(origin)))
    offering.set(recorder, startOffering(recorder));
  offering.get(recorder)?.();
}

/**
 * Offers Stellar's tools to agents inside the browser, through `document.modelContext` and
 * `devtoolstooldiscovery`. On a loopback origin, `withAgentControl` and the `register*` functions do so too.
 *
 * @example
 * startStellar(withWebMcp({ origins: ['https://staging.example.com'] }));
 */
export function withWebMcp({ origins }: WebMcpOptions = {}): Feature<'web-mcp'> {
  return { kind: 'web-mcp', install: (recorder) => offerToBrowser(recorder, origins) };
}
