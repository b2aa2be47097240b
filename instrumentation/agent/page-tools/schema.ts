import { isObject } from '../../../core/values/encoded.ts';
import { formatPath } from '../../../core/values/path.ts';
import type { JsonSchema, Schema, SchemaIssue, StandardSchema, Validation } from './definitions.ts';
import { violations } from './json-schema.ts';
import { zodOutline } from './zod-outline.ts';

const MAX_ISSUES = 10;

export function isStandard(schema: unknown): schema is StandardSchema {
  return '~standard' in Object(schema);
}

/** `{ qty: z.number() }` is a common way to write an object schema. Taken as JSON Schema, it would check nothing. */
function unfold(schema: Schema): Schema {
  const isShape = !isStandard(schema) && Object.values(schema).some(isStandard);
  return isShape ? objectOf(schema as Record<string, Schema>) : schema;
}

export async function validate(given: Schema, value: unknown): Promise<Validation<unknown>> {
  const schema = unfold(given);
  if (isStandard(schema)) return schema['~standard'].validate(value);
  const issues = violations(schema, value);
  return issues.length ? { issues } : { value };
}

/** What agents are shown of a schema. */
export function jsonSchemaOf(given: Schema | undefined, side: 'input' | 'output' = 'input'): JsonSchema {
  const schema = unfold(given ?? { type: 'object', properties: {} });
  if (!isStandard(schema)) return schema;
  // Without this option, Zod refuses a whole schema for one date or transform in it.
  const options = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } } as const;
  try {
    const converted = schema['~standard'].jsonSchema?.[side](options);
    if (converted) return Object.fromEntries(Object.entries(converted).filter(([keyword]) => keyword !== '$schema'));
  } catch {
    // The schema still validates, and an outline of it is better than nothing.
  }
  return zodOutline(schema as object);
}

/** The schema of an object, from those of its fields. A Zod field decides for itself whether it may be missing. */
export function objectOf(
  fields: Record<string, Schema>,
  required = Object.keys(fields).filter((key) => isStandard(fields[key]) && !mayBeMissing(fields[key])),
): StandardSchema {
  const convert = (side: 'input' | 'output') => (): JsonSchema => {
    const properties: Record<string, JsonSchema> = {};
    for (const [key, field] of Object.entries(fields)) {
      // A field's references start from the field, which is no longer the root.
      const moved = JSON.stringify(jsonSchemaOf(field, side)).replaceAll('"$ref":"#', `"$ref":"#/properties/${key}`);
      properties[key] = JSON.parse(moved) as JsonSchema;
    }
    return { type: 'object', properties, ...(required.length && { required }) };
  };

  async function check(whole: unknown): Promise<Validation<unknown>> {
    if (!isObject(whole)) return { issues: [{ message: 'must be an object' }] };
    const value: Record<string, unknown> = {};
    const issues: SchemaIssue[] = [];
    for (const [key, field] of Object.entries(fields)) {
      const missing = whole[key] === undefined;
      if (missing && required.includes(key)) issues.push({ path: [key], message: 'is required' });
      else if (!missing || isStandard(field)) {
        const result = await validate(field, whole[key]);
        if (!result.issues) value[key] = result.value;
        else for (const { message, path = [] } of result.issues) issues.push({ message, path: [key, ...path] });
      }
    }
    return issues.length ? { issues } : { value };
  }

  return { '~standard': { validate: check, jsonSchema: { input: convert('input'), output: convert('output') } } };
}

function mayBeMissing(field: StandardSchema): boolean {
  const result = field['~standard'].validate(undefined);
  return result instanceof Promise || !result.issues;
}

export function formatIssues(issues: readonly SchemaIssue[]): string {
  const lines = issues.slice(0, MAX_ISSUES).map(({ path = [], message }) => {
    const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
    return keys.length ? `${formatPath(keys)}: ${message}` : message;
  });
  if (issues.length > MAX_ISSUES) lines.push(`and ${issues.length - MAX_ISSUES} more`);
  return lines.join('; ');
}
