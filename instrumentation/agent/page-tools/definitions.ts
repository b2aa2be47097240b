/** A JSON Schema. `docs/operating.md` lists the keywords that are checked. */
export type JsonSchema = { readonly [keyword: string]: unknown };

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

export type Validation<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

type Converter = (options: { readonly target: 'draft-2020-12' }) => JsonSchema;

/** The part of the Standard Schema interface that Stellar uses. Zod's schemas have it. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Validation<T> | Promise<Validation<T>>;
    readonly jsonSchema?: { readonly input: Converter; readonly output: Converter };
  };
}

/** A Zod schema, which gives its type to the handler, or a JSON Schema. */
export type Schema<T = unknown> = StandardSchema<T> | (JsonSchema & { readonly '~standard'?: undefined });

/** The hints of MCP and WebMCP about what a tool does. */
export interface ToolAnnotations {
  title?: string;
  readOnlyHint?: boolean;
  destructiveHint?: boolean;
  idempotentHint?: boolean;
  openWorldHint?: boolean;
  /** Whether a browser should ask before it runs. By default true, unless it is read-only or not destructive. */
  consequentialHint?: boolean;
  /** Tells a browser that the tool is for developers, and not for the app's users. */
  debugging?: boolean;
}

export interface ToolDefinition<Args = Record<string, unknown>> {
  /** Up to 64 letters, digits, `_`, `-` and `.`. */
  name: string;
  /** For people to read. */
  title?: string;
  description: string;
  /** Left out for a tool with no arguments. */
  inputSchema?: Schema<Args>;
  outputSchema?: Schema;
  annotations?: ToolAnnotations;
  /** Returns any value, or a promise of one. `signal` aborts when the agent cancels or stops waiting. */
  handler: (args: Args, call: { signal: AbortSignal }) => unknown;
}

export interface StateToolsDefinition<State = unknown> {
  name: string;
  description: string;
  get: () => unknown;
  set?: (value: State) => unknown;
  schema: Schema<State>;
}

export interface ResourceDefinition {
  /** An absolute URI, such as `app://catalog`. */
  uri: string;
  name: string;
  description?: string;
  mimeType?: string;
  /** Returns text, or any value to be given as JSON. */
  handler: () => unknown;
}

export interface PromptArgument {
  name: string;
  description?: string;
  required?: boolean;
}

export interface PromptMessage {
  role: 'user' | 'assistant';
  text: string;
}

export interface PromptDefinition {
  name: string;
  description?: string;
  arguments?: readonly PromptArgument[];
  /** Returns the text of one user message, or several messages. */
  handler: (args: Record<string, string>) => string | PromptMessage[] | Promise<string | PromptMessage[]>;
}

/** Ends one registration. Calling it again does nothing. */
export type Unregister = () => void;
