/** The MCP App: what a host draws in the chat for a result of `stellar_recording` or `stellar_call`. */
import '../panel/theme.css';
import { App, type McpUiHostContext } from '@modelcontextprotocol/ext-apps';
import { signal } from '@preact/signals';
import { render } from 'preact';
import { VIEW_KEY } from '../../core/protocol/view.ts';
import { version } from '../../manifest.json';
import { ChatView } from './chat-view.tsx';
import { readView } from './read-view.ts';

const app = new App({ name: 'stellar-devtools', version });
const theme = signal<McpUiHostContext['theme']>('light');
let args: unknown;

function follow(context: McpUiHostContext | undefined): void {
  theme.value = context?.theme ?? theme.value;
  document.documentElement.dataset['theme'] = theme.value;
}

app.addEventListener('hostcontextchanged', follow);
app.addEventListener('toolinput', (input) => (args = input.arguments?.['args']));
app.addEventListener('toolresult', ({ _meta }) => {
  const view = readView(_meta?.[VIEW_KEY]);
  render(view && <ChatView key={view} view={view} args={args} theme={theme} />, document.body);
  // A host opens this for every call of the tool, also for one that only lists or starts.
  if (!view) void app.requestTeardown();
});
void app.connect().then(() => follow(app.getHostContext()));
