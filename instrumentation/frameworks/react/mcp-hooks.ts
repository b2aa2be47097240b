import { useEffect, useInsertionEffect, useRef } from 'react';
import type { JsonSchema, Schema, ToolDefinition } from '../../agent/page-tools/definitions.ts';
import { registerTool } from '../../agent/page-tools/register.ts';
import { isStandard, jsonSchemaOf, objectOf } from '../../agent/page-tools/schema.ts';

/**
 * Offers agents a tool while the component is mounted. A call runs the handler of the latest render.
 *
 * @example
 * useMCPTool({
 *   name: 'add_todo',
 *   description: 'Adds a todo.',
 *   inputSchema: z.object({ text: z.string() }),
 *   handler: ({ text }) => setTodos([...todos, text]),
 * });
 */
export function useMCPTool<Args = Record<string, unknown>>(tool: ToolDefinition<Args>): void {
  const latest = useRef(tool);
  // An effect, since a render that React throws away must not become the one that agents call.
  useInsertionEffect(() => {
    latest.current = tool;
  });
  // Schemas are mostly written inline, and so are new objects at every render.
  const { name, description, inputSchema, outputSchema, annotations } = tool;
  const listing = JSON.stringify([
    name,
    description,
    jsonSchemaOf(inputSchema),
    jsonSchemaOf(outputSchema),
    annotations,
  ]);
  useEffect(
    () =>
      registerTool<Args>({
        ...latest.current,
        // A Zod refinement can close over props too.
        get inputSchema() {
          return latest.current.inputSchema;
        },
        handler: (args, call) => latest.current.handler(args, call),
      }),
    [listing],
  );
}

/**
 * Offers agents a read-only tool with no arguments while the component is mounted.
 *
 * @example
 * useMCPGetter('get_todos', 'The todos on screen.', () => todos);
 */
export function useMCPGetter(name: string, description: string, getter: () => unknown): void {
  useMCPTool({ name, description, annotations: { readOnlyHint: true }, handler: () => getter() });
}

/**
 * Offers agents a tool that changes something, while the component is mounted.
 * `schema` is that of the arguments, or a map from each argument's name to its schema.
 *
 * @example
 * useMCPAction('rename', 'Renames the list.', { title: { type: 'string' } }, ({ title }) => setTitle(String(title)));
 */
export function useMCPAction<Args = Record<string, unknown>>(
  name: string,
  description: string,
  schema: Schema<Args>,
  handler: ToolDefinition<Args>['handler'],
): void {
  const isWhole = isStandard(schema) || schema.type === 'object' || Object.values(schema).some(Array.isArray);
  const inputSchema = isWhole ? schema : (objectOf(schema as Record<string, JsonSchema>) as Schema<Args>);
  useMCPTool({ name, description, inputSchema, handler });
}
