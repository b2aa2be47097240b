import { Command, InvalidArgumentError } from 'commander';
import { fileURLToPath } from 'node:url';
import { BRIDGE_PORT, RELAY_PORT } from '../core/protocol/bridge.ts';
import { messageOf } from '../core/protocol/peer.ts';
import { stellarHome } from './system/home.ts';
import { VERSION } from './system/version.ts';
import { serveBrowser } from './hub/serve-browser.ts';
import { AGENT_ALIASES, AGENT_NAMES } from './setup/agents.ts';
import { BROWSER_NAMES, thisMachine } from './setup/browsers.ts';

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

function origins(text: string, earlier: string[] = []): string[] {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || text.includes('*'))
    throw new InvalidArgumentError('Name one origin in full, as in https://staging.example.com.');
  return [...earlier, url.origin];
}

/** Reads an option that may be repeated, or list several names with commas. */
function anyOf(known: readonly string[], aliases: Record<string, string> = {}) {
  return (text: string, earlier: string[] = []): string[] => {
    const names = text
      .toLowerCase()
      .split(',')
      .map((name) => aliases[name.trim()] ?? name.trim());
    if (names.every((name) => known.includes(name))) return [...earlier, ...names];
    throw new InvalidArgumentError(`Choose from: ${known.join(', ')}.`);
  };
}

const home = stellarHome();
const finish = (succeeded: boolean): void => void process.stdout.write('', () => process.exit(succeeded ? 0 : 1));

// Each command loads its own code, so that the host, which a browser waits for, starts quickly.
const program = new Command('stellar-devtools')
  .description('Joins the Stellar extension to coding agents. STELLAR_HOME moves everything that it keeps.')
  .version(VERSION);

program
  .command('install')
  .description('register the native host with your browsers')
  .option('--browser <name>', `${BROWSER_NAMES.join(', ')} (default: those found)`, anyOf(BROWSER_NAMES))
  .option('--user-data-dir <dir>', 'register only for a browser that is started with this profile folder')
  .option('--agent <name>', `also add the server to: ${AGENT_NAMES.join(', ')}`, anyOf(AGENT_NAMES, AGENT_ALIASES))
  .option('--no-skill', "with --agent: leave Stellar's skill file out of this project")
  .action(async (options) => {
    const { install } = await import('./setup/install.ts');
    finish(install(options, fileURLToPath(import.meta.url), home, thisMachine()));
  });

program
  .command('uninstall')
  .description('undo everything that install did')
  .option('--user-data-dir <dir>', 'look in this profile folder too')
  .action(async (options) => finish((await import('./setup/uninstall.ts')).uninstall(options, home, thisMachine())));

program
  .command('doctor')
  .description('check each link, and name the fix for the first broken one')
  .action(async () => finish(await (await import('./setup/doctor.ts')).doctor(home, thisMachine())));

program
  .command('mcp')
  .description('run the MCP server, on stdio unless --http is given')
  .option('--bridge-port <n>', 'the port for withStellarBridge(); 0 for none', port, BRIDGE_PORT)
  .option('--allow-origin <origin>', 'let a non-loopback origin onto the bridge (repeatable)', origins)
  .option('--allow-app-questions', 'let apps put questions to this agent with askAgent()')
  .option('--http <port>', 'serve Streamable HTTP and WebSocket at /mcp, behind a token', port)
  .action(async (options) => (await import('./mcp/serve-agents.ts')).serveAgents(options, home));

program
  .command('relay')
  .description('join pages to agents that are on another machine, behind tokens')
  .option('--port <n>', 'the port for both sides', port, RELAY_PORT)
  .option('--host <address>', 'the address to listen on; 0.0.0.0 for all', '127.0.0.1')
  .option('--origin <origin>', 'let only pages of this origin connect (repeatable)', origins)
  .option('--allow-app-questions', 'let apps put questions to agents with askAgent()')
  .action(async (options) => (await import('./relay/run-relay.ts')).runRelay(options, home));

program
  .command('test')
  .description('write a Playwright spec that replays a recording')
  .argument('<file>', 'a recording that was made for replay')
  .option('--out <spec>', 'where to write it (default: beside the recording)')
  .action(async (file: string, options) => (await import('./write-spec.ts')).writeSpec(file, options));

// Exiting, rather than dying of the signal, lets a hub take its socket away.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());

// A browser starts the host with the extension's origin as its first argument.
if (process.argv[2]?.startsWith('chrome-extension://')) serveBrowser(home);
else {
  await program.parseAsync().catch((error: unknown) => {
    console.error(`stellar-devtools: ${messageOf(error)}`);
    process.exit(1);
  });
}
