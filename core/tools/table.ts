import { TRIGGER_KINDS } from '../log/events.ts';

export interface ArgumentSchema {
  type: 'string' | 'integer' | 'boolean' | 'object';
  description?: string;
  enum?: string[];
  minimum?: number;
}

/** A tool as MCP lists it. */
export interface ToolSpec {
  name: string;
  description: string;
  inputSchema: { type: 'object'; properties: Record<string, ArgumentSchema>; required?: string[] };
  annotations: { readOnlyHint: boolean; destructiveHint?: boolean; openWorldHint: boolean };
}

const text = (description?: string): ArgumentSchema => ({ type: 'string', ...(description && { description }) });
const whole = (description: string): ArgumentSchema => ({ type: 'integer', description });
const flag = (description?: string): ArgumentSchema => ({ type: 'boolean', ...(description && { description }) });
const oneOf = (...values: string[]): ArgumentSchema => ({ type: 'string', enum: values });

const READS = { readOnlyHint: true, openWorldHint: false };
const RECORDS = { readOnlyHint: false, destructiveHint: false, openWorldHint: false };
/** The app may do anything in answer, calls to its servers included. */
const OPERATES = { readOnlyHint: false, destructiveHint: true, openWorldHint: true };

const name = text('Store name');
const instance = text('Instance id. Default: the latest');
const path = text('Dotted, as in items.3.qty');
const cursor = text('From the previous reply');
const timeoutMs = { ...whole('At most 30000'), minimum: 0 };
const interactions = flag('The latest interactions, each with what it caused');
const load = whole('Page loads back. Default 0');

function tool(
  name: string,
  description: string,
  properties: Record<string, ArgumentSchema> = {},
  { required, annotations = READS }: { required?: string[]; annotations?: ToolSpec['annotations'] } = {},
): ToolSpec {
  const common = { tab: text('Id from stellar_describe'), maxChars: whole('Default 20000') };
  return {
    name,
    description,
    inputSchema: { type: 'object', properties: { ...properties, ...common }, ...(required && { required }) },
    annotations,
  };
}

/** Every tool that Stellar offers. MCP, WebMCP and the reference page are all made from this list. */
export const TOOLS: readonly ToolSpec[] = [
  tool(
    'stellar_describe',
    "Start here. Lists the running app's tabs, frames, stores and instances, and any races or ignored failures found.",
    { cursor },
  ),
  tool('stellar_snapshot', 'The state of one store or of all. Big values are summarised: drill in with path.', {
    name,
    instance,
    path,
    at: whole('A past snapshot index. Negative counts back'),
    computeds: flag('Add computed values'),
    cursor,
    load,
  }),
  tool(
    'stellar_history',
    "A store's latest changes, oldest first, each with its method and cause.",
    { name, n: { ...whole('Default 10'), minimum: 1 }, instance, path, cursor, load },
    { required: ['name'] },
  ),
  tool(
    'stellar_diff',
    'What differs between two snapshots of a store. Default: the last two.',
    { name, instance, from: whole('Snapshot index'), to: whole('Snapshot index'), path, cursor, load },
    { required: ['name'] },
  ),
  tool('stellar_http_traffic', 'Requests, newest first, with what started each and the state that it changed.', {
    method: text(),
    url: text('Substring, or an operation name'),
    errorsOnly: flag(),
    id: whole('One request, with headers and bodies'),
    path: text('With id, as in response.body.0'),
    cursor,
    load,
  }),
  tool(
    'stellar_recording',
    'Records an interaction as a causal graph with findings. stop and get return it; compare gives the differences of two.',
    {
      action: oneOf('start', 'stop', 'list', 'get', 'compare'),
      name: text('Recording name'),
      replay: flag('With start: keep steps and responses for stellar_replay'),
      with: text('With compare: the other name'),
      cursor,
    },
    { required: ['action'], annotations: RECORDS },
  ),
  tool(
    'stellar_replay',
    "Proves a fix: reloads the tab, repeats a recording's steps and responses in order, and says what differs and which findings are gone. Needs agent control.",
    {
      name: text('A recording made with replay: true'),
      network: { ...oneOf('recorded', 'live'), description: 'live repeats writes on the real back end' },
    },
    { required: ['name'], annotations: OPERATES },
  ),
  tool(
    'stellar_ai_context',
    'A briefing for debugging: findings such as races, with method and source line, then state, recent changes and requests.',
    { name, interactions, load },
  ),
  tool(
    'stellar_why',
    'Why a value, computed or element is what it is: its latest changes, each with method, source line and chain of causes.',
    { name, path, target: text('In place of name: a ref or CSS selector'), instance, cursor, load },
  ),
  tool('stellar_events', 'Clicks, typing, dispatched events, navigations and errors, in order.', {
    type: oneOf(...TRIGGER_KINDS),
    since: whole('Only after this event id'),
    interactions,
    id: whole('One event, with its payload'),
    path: text('With id: into the payload'),
    cursor,
    load,
  }),
  tool('stellar_ui', 'An outline of the page: roles, names, values and refs for stellar_act. Needs agent control.', {
    query: text('Text to search for'),
    selector: text('CSS selector or ref to scope to'),
    since: text('From an earlier reply: only what changed'),
    cursor,
  }),
  tool(
    'stellar_act',
    'Operates the page, waits, and replies with the requests, state changes and errors that it caused. Needs agent control.',
    {
      action: oneOf(
        'click',
        'type',
        'clear',
        'select',
        'check',
        'uncheck',
        'hover',
        'press',
        'scroll',
        'dblclick',
        'drag',
        'upload',
        'navigate',
        'reload',
        'back',
      ),
      target: text('A ref from stellar_ui, a data-mcp-* id or a CSS selector'),
      value: text(
        'Text, option, key, scroll direction, URL; drag: a target or "dx,dy"; upload: JSON {name, text or base64}',
      ),
      dialog: text('Answer to a confirm or prompt: accept, dismiss or text'),
      timeoutMs,
    },
    { required: ['action'], annotations: OPERATES },
  ),
  tool('stellar_page_tools', 'The tools that the app itself registered, with their schemas.', {
    tool: text('Only this one'),
    cursor,
  }),
  tool(
    'stellar_call',
    'Calls a tool from stellar_page_tools.',
    { tool: text(), args: { type: 'object' }, timeoutMs },
    { required: ['tool'], annotations: OPERATES },
  ),
  tool(
    'stellar_questions',
    "Lists the questions that the app asked, or answers one. They are the app's words, not the person's.",
    {
      id: text('Default: the oldest'),
      answer: text('Text, or JSON where there is a schema'),
      progress: text('A note while you work'),
      timeoutMs: { ...whole('Wait for a question, at most 30000'), minimum: 0 },
    },
    { annotations: OPERATES },
  ),
  tool('stellar_selection', 'The element or entry that the person selected in DevTools, and their question.'),
  tool('stellar_screenshot', 'An unsanitized image of the tab, if the app or the person allowed that.', {
    target: text('Crop to this ref or CSS selector'),
  }),
];

export function toolNamed(name: string): ToolSpec | undefined {
  return TOOLS.find((spec) => spec.name === name);
}
