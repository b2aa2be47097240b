import type { JsonSchema } from './definitions.ts';

/** The parts that Zod 3 and Zod Mini schemas have in common, under one name or the other. */
interface Definition {
  typeName?: string;
  type?: unknown;
  innerType?: ZodLike;
  schema?: ZodLike;
  element?: ZodLike;
  values?: unknown[];
  value?: unknown;
  entries?: object;
  options?: ZodLike[];
}

interface ZodLike {
  _def?: Definition;
  def?: Definition;
  shape?: Record<string, ZodLike>;
  description?: string;
}

const MAX_DEPTH = 8;

const definitionOf = (schema: ZodLike): Definition => schema.def ?? schema._def ?? {};

function kindOf(schema: ZodLike): string {
  const { typeName, type } = definitionOf(schema);
  return typeName?.slice('Zod'.length).toLowerCase() ?? String(type);
}

/** The types and fields of a Zod schema that cannot write its own JSON Schema. Its finer checks are left out. */
export function zodOutline(schema: ZodLike, depth = 0): JsonSchema {
  const { innerType, schema: refined, element, type, values, value, entries, options } = definitionOf(schema);
  const kind = depth < MAX_DEPTH ? kindOf(schema) : '';
  const inner = (part: ZodLike): JsonSchema => zodOutline(part, depth + 1);
  const wrapped = kind && (innerType ?? refined);

  function outline(): JsonSchema {
    if (wrapped) return kind === 'nullable' ? { anyOf: [inner(wrapped), { type: 'null' }] } : inner(wrapped);
    if (/^(string|number|boolean|null)$/.test(kind)) return { type: kind };
    if (kind === 'enum' || kind === 'literal') return { enum: values ?? (entries ? Object.values(entries) : [value]) };
    if (kind === 'array') return { type: kind, items: inner(element ?? (type as ZodLike)) };
    if (kind.endsWith('union')) return { anyOf: options?.map(inner) };
    if (kind !== 'object') return {};
    const fields = Object.entries(schema.shape ?? {});
    return {
      type: kind,
      properties: Object.fromEntries(fields.map(([key, field]) => [key, inner(field)])),
      required: fields.flatMap(([key, field]) => (/optional|default/.test(kindOf(field)) ? [] : key)),
    };
  }
  return { ...outline(), ...(schema.description && { description: schema.description }) };
}
