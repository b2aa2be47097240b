import type { Recorder } from '../../recorder/recorder.ts';
import type { JsonSchema, ToolAnnotations, ToolDefinition } from './definitions.ts';
import { jsonSchemaOf } from './schema.ts';

export interface ToolListing {
  name: string;
  title?: string;
  description: string;
  inputSchema: JsonSchema;
  outputSchema?: JsonSchema;
  annotations?: ToolAnnotations;
}

/**
 * What the app wrote to describe an offer, with each text in it sanitized. Keys are not judged:
 * a schema's `password` property describes a secret and is none. When only structure is recorded,
 * it is given as written, being code and not data.
 */
export function sanitizeListing<T>({ sanitizer, log }: Recorder, listing: T): T {
  if (log.load.mode === 'structure') return listing;
  const clean = (key: string, part: unknown): unknown =>
    typeof part === 'string' && !/^(name|type|\$ref)$/.test(key) ? sanitizer.text(part, 10_000) : part;
  return JSON.parse(JSON.stringify(listing, clean)) as T;
}

export function listingOf(recorder: Recorder, tool: ToolDefinition<never>): ToolListing {
  const { name, title, description, inputSchema, outputSchema, annotations } = tool;
  return sanitizeListing(recorder, {
    name,
    title,
    description,
    inputSchema: jsonSchemaOf(inputSchema),
    outputSchema: outputSchema && jsonSchemaOf(outputSchema, 'output'),
    annotations,
  });
}
