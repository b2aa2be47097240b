import { format, resolveConfig } from 'prettier';
import { DEFAULT_MAX_CHARS, LEAST_MAX_CHARS, MOST_MAX_CHARS } from '../core/tools/budget.ts';
import { TOOLS, type ToolSpec } from '../core/tools/table.ts';
import { fromRoot } from './root.ts';

const COMMON = ['tab', 'maxChars'];

const figure = (value: number): string => value.toLocaleString('en-US');

const INTRODUCTION = `# Tools

<!-- Made from core/tools/table.ts by \`npx vitest run tool-reference --update\`. -->

The MCP server always lists these tools, with or without a browser. [Agents](agents.md) covers set-up.

Every tool also takes:

| argument | type | meaning |
|---|---|---|
| \`tab\` | string | A tab or frame id from \`stellar_describe\`, or a part of one tab's URL or title. Default: the most recently used tab |
| \`maxChars\` | integer | The most characters in the reply, from ${figure(LEAST_MAX_CHARS)} to ${figure(MOST_MAX_CHARS)}. Default: ${figure(DEFAULT_MAX_CHARS)} |`;

function effectOf({ readOnlyHint, destructiveHint }: ToolSpec['annotations']): string {
  if (readOnlyHint) return 'Read-only.';
  return destructiveHint
    ? 'It can change the app, and whatever the app can change.'
    : 'It changes Stellar, not the app.';
}

function section({ name, description, inputSchema, annotations }: ToolSpec): string {
  const rows = Object.entries(inputSchema.properties)
    .filter(([key]) => !COMMON.includes(key))
    .map(([key, schema]) => {
      const meaning = schema.enum?.map((choice) => `\`${choice}\``).join(', ') ?? schema.description ?? '';
      return `| \`${key}\` | ${schema.type}${inputSchema.required?.includes(key) ? ', required' : ''} | ${meaning} |`;
    });
  const table = rows.length ? ['', '| argument | type | meaning |', '|---|---|---|', ...rows] : [];
  return [`## ${name}`, '', `${description} ${effectOf(annotations)}`, ...table].join('\n');
}

/** The text of docs/tools.md. */
export async function toolReference(): Promise<string> {
  const filepath = fromRoot('docs/tools.md');
  return format([INTRODUCTION, ...TOOLS.map(section)].join('\n\n'), { ...(await resolveConfig(filepath)), filepath });
}
