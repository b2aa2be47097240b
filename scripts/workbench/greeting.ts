import { isLoopbackOrigin } from '../../core/protocol/origin.ts';
import { CLI_FILE } from '../root.ts';
import { HEADLESS, STELLAR_HOME } from './workbench.ts';

/** What the person reads once the workbench is open on the app that is called `name`. */
export function greeting(name: string, url: string): string {
  const stellar = { command: process.execPath, args: [CLI_FILE, 'mcp'], env: { STELLAR_HOME } };
  const browser = HEADLESS
    ? 'There is no display, so its browser runs headless, for agents.'
    : 'It is open in a browser, with the Stellar tab of DevTools below it.';
  const elsewhere = isLoopbackOrigin(new URL(url).origin)
    ? ''
    : '\nThat is not localhost, so turn on "Find stores" and "Share with agents" for it in the Stellar tab.';
  return `
${name} is at ${url}
${browser}${elsewhere}

To connect an agent, paste this into its MCP config (.mcp.json for Claude Code):

${JSON.stringify({ mcpServers: { stellar } }, null, 2)}

Press Ctrl-C to stop.`;
}
